import type { BatchSummary, ErrorReply } from '@conch/core/api';
import type { Label } from '../items/item.ts';

/** `result` is JSON text, which keeps floats short and 64-bit numbers whole. */
export type Outcome = { result: string } | ErrorReply;

/** Plain data: it can be stored as JSON. */
export type Row = Label & Outcome;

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
    'error' in row ? `"error":${JSON.stringify(row.error)}` : `"result":${row.result}`;
  return `{"index":${row.index},"id":${JSON.stringify(row.id)},${outcome}}`;
}
