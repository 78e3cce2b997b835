import type { JobStatus } from '@conch/core/api';
import { z } from 'zod';
import type { Row } from '../rows/row.ts';

// What a job is on disk. A change here, or to a packed item or a row, needs a new version.
export const formatVersion = 1;

export const itemsPerChunk = 64;
/** How many chunks of a job may be queued, counted from its first that has no rows. */
export const chunkWindow = 32;

/** Where a job is stored. `owner` is a file name that stands for its key. */
export interface JobRef {
  owner: string;
  id: string;
}

export function isJobId(text: string): boolean {
  return /^job_[\da-f]{28}$/.test(text);
}

export function isFinished(status: JobStatus): boolean {
  return status !== 'queued' && status !== 'running';
}

/** What was asked for. It never changes. */
export const manifestSchema = z.object({
  format: z.literal(formatVersion),
  /** The id of the key that made it. */
  caller: z.string(),
  model: z.string(),
  task: z.string(),
  /** The task's options, as the query had them. */
  options: z.record(z.string(), z.unknown()),
  use_cache: z.boolean(),
  webhook: z.string().optional(),
  /** The file in keys/ that stands for its Idempotency-Key. */
  key: z.string().regex(/^\w+$/).optional(),
  /** Of all the above and the items, to tell a repeat from another use of that key. */
  fingerprint: z.string(),
  total: z.int(),
  chunks: z.int(),
  bytes: z.int(),
  created_at: z.iso.datetime(),
});

/** The first line of a chunk's rows. */
export const countsSchema = z.object({ done: z.int(), failed: z.int(), bytes: z.int() });

/** The counts of the first `settled` chunks. It only saves recounting, so an old one is as true. */
export const checkpointSchema = countsSchema.extend({ settled: z.int() });

/** How the job ended. It lists the chunks that count, so one that lands later changes nothing. */
export const endingSchema = checkpointSchema.extend({
  ahead: z.array(z.int()),
  status: z.enum(['completed', 'failed', 'cancelled']),
  finished_at: z.iso.datetime(),
  error: z.object({ code: z.string(), message: z.string() }).optional(),
});

/** A chunk that met a backend's failure, between attempts. Without it, the chunk just starts over. */
export const partialSchema = z.object({
  /** The rows that are final. */
  rows: z.array(z.custom<Row>((row) => z.object({ index: z.int() }).safeParse(row).success)),
  /** How often each item, by its index, has failed on its own. */
  failures: z.record(z.string(), z.int()),
  /** How often the backend broke down while the items ran together. */
  outages: z.int(),
  /** Replicas that leave the chunk to the others until `reservedUntil`, in epoch milliseconds. */
  triedBy: z.array(z.string()),
  reservedUntil: z.number(),
});

export type PartialChunk = z.output<typeof partialSchema>;
export type Manifest = z.output<typeof manifestSchema>;
export type Counts = z.output<typeof countsSchema>;
export type Checkpoint = z.output<typeof checkpointSchema>;
export type Ending = z.output<typeof endingSchema>;
