import type { ErrorReply, JobSummary } from '@conch/core/api';
import { cutShort, errorIn } from './error.ts';
import type { Reply } from './reply.ts';

/** An item's outcome. `Result` is the single route's answer. */
export type Row<Result = Record<string, unknown>> = {
  index: number;
  id: string | number | null;
} & ({ result: Result; error?: undefined } | (ErrorReply & { result?: undefined }));

export type FileFormat = 'csv' | 'jsonl' | 'json' | 'parquet';

/** The closing row is returned, not yielded: a loop that ends without throwing has seen every row. */
export async function* readRows<Result>(reply: Reply): AsyncGenerator<Row<Result>, JobSummary> {
  for await (const line of reply.lines()) {
    const row = parseRow<Result>(line, reply);
    if ('done' in row) return row;
    yield row;
  }
  throw cutShort(reply.meta);
}

/** The rows as Conch wrote them, so that 64-bit numbers stay whole. JSON comes a line at a time. */
export async function* readFile(
  reply: Reply,
  format: FileFormat,
): AsyncGenerator<Uint8Array<ArrayBuffer>, JobSummary | undefined> {
  // A table has no closing row. If it cannot be finished, Conch breaks the connection.
  if (format === 'csv' || format === 'parquet') return yield* reply.bytes();
  const encoder = new TextEncoder();
  let closing: JobSummary | undefined;
  for await (const line of reply.lines()) {
    const text = line.trim();
    // A JSON array has a line for each row too, and one for each bracket.
    if (!/^(\[$|\]$|\{"index")/.test(text)) {
      const row = parseRow(text, reply);
      if ('done' in row) closing = row;
    }
    yield encoder.encode(`${text}\n`);
    if (closing && (format === 'jsonl' || text === ']')) return closing;
  }
  throw cutShort(reply.meta);
}

function parseRow<Result>(line: string, reply: Reply): Row<Result> | JobSummary {
  const row = reply.parse<Row<Result> | JobSummary>(line);
  // An error that belongs to no item has ended the whole batch.
  const error = 'index' in row ? undefined : errorIn(row, reply.meta);
  if (error) throw error;
  return row;
}
