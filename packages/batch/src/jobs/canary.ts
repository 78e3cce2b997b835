import type { Item } from '../items/item.ts';
import type { Row } from '../rows/row.ts';
import type { StoredJob } from './stored-job.ts';

const mostChunksSearched = 8;

/** An item of the job that the model has answered: one of `chunk`'s, or of a chunk that ended lately. */
export async function findCanary(
  job: StoredJob,
  chunk: number,
  rows: readonly Row[],
): Promise<Item | undefined> {
  const own = await answeredItem(job, chunk, rows);
  if (own) return own;
  const { settled, ahead, done, failed } = await job.survey();
  if (done === failed) return undefined;
  const latest = Array.from(
    { length: Math.min(settled, mostChunksSearched) },
    (_, back) => settled - 1 - back,
  );
  for (const other of [...latest, ...ahead]) {
    const item = await answeredItem(job, other, await job.readRows(other));
    if (item) return item;
  }
  return undefined;
}

async function answeredItem(
  job: StoredJob,
  chunk: number,
  rows: readonly Row[],
): Promise<Item | undefined> {
  const answered = rows.filter((row) => !('error' in row));
  // At random, so that one item which no longer works cannot pause the job for good.
  const chosen = answered[Math.floor(Math.random() * answered.length)];
  return chosen && (await job.readItems(chunk)).find(({ index }) => index === chosen.index);
}
