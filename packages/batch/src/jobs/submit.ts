import { createHash } from 'node:crypto';
import { mkdir, utimes } from 'node:fs/promises';
import { join } from 'node:path';
import { ConchError } from '@conch/core';
import type { Item } from '../items/item.ts';
import { packItem } from '../items/stored.ts';
import { syncFolder, writeSynced } from './durable.ts';
import { jobNotFound } from './errors.ts';
import { formatVersion, itemsPerChunk, type Manifest } from './format.ts';
import type { Space } from './space.ts';
import { fileNameFor, type JobStore, removeTree } from './store.ts';
import type { StoredJob } from './stored-job.ts';

type Order = Pick<Manifest, 'caller' | 'model' | 'task' | 'options' | 'use_cache' | 'webhook'>;

export interface Submission {
  order: Order;
  items: AsyncIterable<Item>;
  idempotencyKey: string | undefined;
}

/** A chunk is held in memory whole, so one of large photos is closed early. */
const chunkBytes = 8 * 1024 * 1024;
/** A draft that has not been touched for this long has lost its process. */
export const abandonedAfterMs = 120_000;

/** Resolves once the job would survive a power cut. A repeat stores nothing, and gives the first. */
export async function submit(
  store: JobStore,
  space: Space,
  { order, items, idempotencyKey }: Submission,
): Promise<{ job: StoredJob; repeated: boolean }> {
  const owner = fileNameFor(order.caller);
  const key = idempotencyKey && fileNameFor(owner, idempotencyKey);
  const agreedId = key && (await store.idFor(key));
  const earlier = agreedId ? await store.find({ owner, id: agreedId }) : undefined;
  if (earlier) return repeat(earlier, (await splitIntoChunks(order, items)).fingerprint);

  const draft = store.newDraftFolder();
  const touch = (): void => void utimes(draft, new Date(), new Date()).catch(() => {});
  const heartbeat = setInterval(touch, abandonedAfterMs / 8);
  try {
    await mkdir(draft);
    for (const part of ['items', 'rows', 'running']) await mkdir(join(draft, part));
    const contents = await splitIntoChunks(order, items, async (chunk, packed, bytes) => {
      await space.claim(draft, bytes);
      await writeSynced(join(draft, 'items', String(chunk)), packed);
    });
    const created_at = new Date().toISOString();
    const manifest: Manifest = { format: formatVersion, ...order, key, ...contents, created_at };
    await writeSynced(join(draft, 'manifest.json'), JSON.stringify(manifest));
    await Promise.all([syncFolder(join(draft, 'items')), syncFolder(draft)]);

    const ref = { owner, id: agreedId || store.newId() };
    const isFirst = await store.publish(draft, ref);
    const job = await store.find(ref);
    if (!job) throw jobNotFound(ref.id);
    if (!isFirst) return repeat(job, contents.fingerprint);
    space.note(ref.id, contents.bytes);
    return { job, repeated: false };
  } finally {
    clearInterval(heartbeat);
    space.note(draft, 0);
    await removeTree(draft);
  }
}

/** The fingerprint is of the items and not of the body, whose form boundary changes with each try. */
async function splitIntoChunks(
  order: Order,
  items: AsyncIterable<Item>,
  keep?: (chunk: number, packed: Buffer[], bytes: number) => Promise<void>,
): Promise<Pick<Manifest, 'fingerprint' | 'total' | 'chunks' | 'bytes'>> {
  const options = Object.entries(order.options).sort(([a], [b]) => (a < b ? -1 : 1));
  const hash = createHash('sha256').update(JSON.stringify([order.model, order.webhook, options]));
  const counts = { total: 0, chunks: 0, bytes: 0 };
  let pending: Buffer[] = [];
  let pendingBytes = 0;
  const closeChunk = async (): Promise<void> => {
    await keep?.(counts.chunks, pending, pendingBytes);
    counts.chunks++;
    counts.bytes += pendingBytes;
    pending = [];
    pendingBytes = 0;
  };

  for await (const item of items) {
    const packed = packItem(item);
    hash.update(packed);
    counts.total++;
    pendingBytes += packed.length;
    if (pending.push(packed) === itemsPerChunk || pendingBytes >= chunkBytes) await closeChunk();
  }
  if (pending.length > 0) await closeChunk();
  return { fingerprint: hash.digest('hex'), ...counts };
}

function repeat(job: StoredJob, fingerprint: string): { job: StoredJob; repeated: true } {
  if (job.manifest.fingerprint === fingerprint) return { job, repeated: true };
  throw new ConchError(
    'idempotency_conflict',
    `This Idempotency-Key belongs to ${job.ref.id}, which has other items or options. Use a new key for a new job.`,
  );
}
