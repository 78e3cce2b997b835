import { parseRequest } from '@conch/core';
import {
  type JobDeletion,
  job,
  jobDeletion,
  jobDeletionOptions,
  jobList,
  jobListOptions,
} from '@conch/core/api';
import type { FastifyInstance } from 'fastify';
import type { Services } from '../../services.ts';
import { aboutJob, described, type JobRoute, jobsOf } from './lookup.ts';
import { jobStreamRoutes } from './streams.ts';
import { submitRoute } from './submit.ts';

export function jobRoutes(app: FastifyInstance, services: Services): void {
  submitRoute(app, services);
  jobStreamRoutes(app, services);

  app.get(
    '/v1/jobs',
    described("List this key's jobs", jobList, { query: jobListOptions }),
    ({ caller, query }) => {
      const { limit, after } = parseRequest(jobListOptions, query);
      return jobsOf(services).list(caller.id, limit, after || undefined);
    },
  );

  app.get<JobRoute>(
    '/v1/jobs/:id',
    described('See how far a job is', job),
    aboutJob(services, (jobs, found) => jobs.describe(found)),
  );

  app.post<JobRoute>(
    '/v1/jobs/:id/cancel',
    described('Stop a job, and keep its rows', job),
    aboutJob(services, (jobs, found) => jobs.cancel(found)),
  );

  app.delete<JobRoute>(
    '/v1/jobs/:id',
    described('Cancel an unfinished job, or remove a finished one', jobDeletion, {
      query: jobDeletionOptions,
    }),
    aboutJob(services, async (jobs, found, { query }): Promise<JobDeletion> => {
      const { force } = parseRequest(jobDeletionOptions, query);
      const before = await jobs.describe(found);
      if (!before.finished_at && !force) return { ...(await jobs.cancel(found)), deleted: false };
      await jobs.remove(found);
      return { ...before, status: before.finished_at ? before.status : 'cancelled', deleted: true };
    }),
  );
}
