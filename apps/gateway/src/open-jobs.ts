import { createHash } from 'node:crypto';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { conchHome } from '@conch/assets';
import { type JobAccess, type JobOrigin, Jobs } from '@conch/batch';
import { ConchError, messageOf, quote, SetupError } from '@conch/core';
import type { RedisSettings } from '@conch/core/settings';
import { watchJobBacklog } from './observe/job-backlog.ts';
import { exposedModel } from './routes/v2/models.ts';
import type { Services } from './services.ts';

type Basics = Omit<Services, 'jobs' | 'supervisor' | 'tracer'>;

/** This process's part in jobs, or else what the job routes answer. */
export async function openJobs(services: Basics): Promise<Jobs | ConchError> {
  const { settings, batches, drain, log } = services;
  const redis = settings.jobs.redis ?? settings.redis;
  if (!redis) {
    return new ConchError(
      'jobs_unavailable',
      'Jobs need a Redis for their queue. Start Conch with --redis URL, or set redis or jobs.redis in conch.yaml. /v1/batch needs none.',
    );
  }

  const dir = settings.jobs.dir ?? defaultDir(redis);
  const context = {
    batches,
    // The parent is the supervisor, which all processes of a replica share.
    replica: `${hostname()}:${process.ppid}`,
    accessFor: (job: JobOrigin) => accessFor(services, job),
  };
  try {
    const jobs = await Jobs.open({ ...settings.jobs, redis, dir }, context, log);
    drain.onDrain(() => jobs.close());
    if (settings.metrics.enabled) void watchJobBacklog(jobs, drain.signal);
    const advice = settings.jobs.dir ? '' : '. Replicas need one that they share: set jobs.dir';
    log.info({ dir }, `Jobs are kept in this folder${advice}`);
    return jobs;
  } catch (error) {
    const message = `Jobs cannot be kept in ${dir}: ${messageOf(error)}. Set jobs.dir to a writable folder.`;
    if (settings.jobs.dir) throw new SetupError(message);
    // A read-only container that has Redis only for its cache must still start.
    log.warn({}, message);
    return new ConchError('jobs_unavailable', 'Jobs need a writable folder. Set jobs.dir to one.');
  }
}

function accessFor(services: Basics, job: JobOrigin): JobAccess {
  const caller = services.access.rules.keyring.callerWith(job.caller);
  if (!caller)
    throw new ConchError('forbidden', 'The API key that made this job has been removed.');
  const granted = services.pipeline.modelsFor(caller);
  const model =
    job.task === 'raw'
      ? exposedModel(services, { caller }, { name: job.model })
      : granted.find(({ name }) => name === job.model);
  if (model) return { model, granted, key: caller.name };
  const message = `Model ${quote(job.model)} is no longer configured, or this key may no longer use it.`;
  throw new ConchError('model_not_found', message);
}

/** One for each Redis, so that unrelated gateways on a machine do not take each other's jobs. */
function defaultDir({ url, name, cluster, prefix = '' }: RedisSettings): string {
  // Without the password, which may change.
  const address = url ? new URL(url).host + new URL(url).pathname : (name ?? String(cluster));
  return join(
    conchHome(),
    'jobs',
    createHash('sha256')
      .update(address + prefix)
      .digest('hex')
      .slice(0, 12),
  );
}
