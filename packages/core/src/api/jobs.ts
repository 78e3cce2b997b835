import { z } from 'zod';
import type { BatchSummary } from './batch.ts';
import { countUpTo, flag } from './fields.ts';

export const job = z.object({
  id: z.string(),
  status: z.enum(['queued', 'running', 'completed', 'failed', 'cancelled']),
  model: z.string(),
  total: z.int(),
  done: z.int().describe('Items that have their row, the failed ones included.'),
  failed: z.int().describe('Items whose row is an error.'),
  created_at: z.iso.datetime(),
  finished_at: z.iso.datetime().optional(),
  expires_at: z.iso.datetime().optional().describe('When the finished job will be removed.'),
  error: z
    .object({ code: z.string(), message: z.string() })
    .optional()
    .describe('Why the job as a whole failed.'),
});

/** A DELETE cancels a job that is unfinished, and removes one that is finished. */
export const jobDeletion = job.extend({
  deleted: z.boolean().describe('False if the job was cancelled, and its results are still there.'),
});

/** A job's query has these, and those of a batch. */
export const jobOptions = z.object({
  webhook: z.string().optional().describe('A URL to notify when the job ends.'),
});

export const jobResultsOptions = z.object({
  follow: flag
    .default(true)
    .describe('Whether to stay until the job ends, rather than give only the rows so far.'),
});

export const jobDeletionOptions = z.object({
  force: flag.default(false).describe('Removes the job even if it is unfinished.'),
});

export const jobListOptions = z.object({
  limit: countUpTo(100).default(20).describe('The most jobs on the page.'),
  after: z.string().optional().describe("The page before's `next`."),
});

export const jobList = z.object({
  jobs: z.array(job).describe('Newest first.'),
  next: z.string().nullable().describe('The `after` of the next page, if there is one.'),
});

export type Job = z.output<typeof job>;
export type JobStatus = Job['status'];
/** The closing row of a job's results. It has a status if some items have no row. */
export type JobSummary = BatchSummary & { status?: JobStatus };
export type JobDeletion = z.output<typeof jobDeletion>;
export type JobList = z.output<typeof jobList>;

/**
 * An event of `GET /v1/jobs/{id}/events`. Each holds the whole job, and the last is `done`.
 * Ids only grow. A caller whose `Last-Event-ID` is that of `done` is answered 204.
 */
export interface JobEvent {
  event: 'progress' | 'done';
  id: string;
  data: Job;
}
