import type { Jobs, StoredJob } from '@conch/batch';
import { ConchError } from '@conch/core';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { describer } from '../../http/openapi.ts';
import type { Services } from '../../services.ts';

export interface JobRoute {
  Params: { id: string };
}

export const described = describer('Jobs');

export function jobsOf({ jobs }: Services): Jobs {
  if (jobs instanceof ConchError) throw jobs;
  return jobs;
}

/** Wraps a handler for one job, which only the key that made it can find. */
export function aboutJob<Body>(
  services: Services,
  handler: (
    jobs: Jobs,
    job: StoredJob,
    request: FastifyRequest,
    reply: FastifyReply,
  ) => Promise<Body>,
) {
  return async (request: FastifyRequest<JobRoute>, reply: FastifyReply): Promise<Body> => {
    const jobs = jobsOf(services);
    return handler(jobs, await jobs.find(request.caller.id, request.params.id), request, reply);
  };
}
