import type { BatchSummary, ErrorReply } from '@conch/core/api';
import { type Result, resultJson } from '@conch/tasks';
import type { Label } from '../items/item.ts';

export type ItemOutcome = { result: Result } | ErrorReply;

export type Row = Label & ItemOutcome;

/** For disk. JSON text keeps a result's floats short and its 64-bit numbers whole. */
export type StoredRow = Label & ({ result: string } | ErrorReply);

export function storedRow(row: Row): StoredRow {
  return 'result' in row ? { ...row, result: resultJson(row.result) } : row;
}

/** The rows, and then the closing row that marks them as whole. */
export async function* withSummary(rows: AsyncIterable<Row>): AsyncGenerator<Row | BatchSummary> {
  let total = 0;
  let failed = 0;
  for await (const row of rows) {
    total++;
    if ('error' in row) failed++;
    yield row;
  }
  yield { done: true, total, failed };
}

export function rowJson(row: Row | BatchSummary): string {
  if ('done' in row) return JSON.stringify(row);
  const outcome =
    'error' in row ? `"error":${JSON.stringify(row.error)}` : `"result":${resultJson(row.result)}`;
  return `{"index":${row.index},"id":${JSON.stringify(row.id)},${outcome}}`;
}
