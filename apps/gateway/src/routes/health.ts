import type { ServerReport } from '@conch/backend';
import type { JobsHealth } from '@conch/batch';
import { ConchError, messageOf } from '@conch/core';
import { type HealthReply, healthReply } from '@conch/core/api';
import type { Pipeline, ServedModel } from '@conch/pipeline';
import type { FastifyInstance, RouteShorthandOptions } from 'fastify';
import { z } from 'zod';
import { healthSeenBy, obstacleSeenBy } from '../access/health-view.ts';
import { describer } from '../http/openapi.ts';
import type { Services } from '../services.ts';
import { version } from '../version.ts';

type Findings = Pick<HealthReply, 'backends' | 'models'> & { obstacle: string | undefined };

export function healthRoutes(app: FastifyInstance, { pipeline, drain, jobs }: Services): void {
  app.get(
    '/health/live',
    probe('Whether the process answers', z.object({ status: z.literal('live') })),
    () => ({ status: 'live' }),
  );

  app.get(
    '/health/ready',
    probe(
      'Whether a backend answers and a model is ready',
      z.object({ status: z.literal('ready') }),
    ),
    async ({ caller }) => {
      if (drain.stopping) throw new ConchError('shutting_down', 'Conch is stopping.');
      await pipeline.backend.probeUntilAvailable();
      if (await canServe(pipeline)) return { status: 'ready' };
      const { obstacle } = await examine(pipeline);
      if (obstacle)
        throw new ConchError(
          pipeline.backend.available ? 'model_not_ready' : 'backend_unavailable',
          obstacleSeenBy(caller, obstacle),
        );
      return { status: 'ready' };
    },
  );

  app.get(
    '/health',
    probe('The backends, the models and the fast paths in use', healthReply),
    async ({ caller }, reply): Promise<HealthReply> => {
      await pipeline.backend.probe();
      const { backends, models, obstacle } = await examine(pipeline);
      const answering = backends.filter(({ status }) => status === 'healthy');
      const jobsHealth = jobs instanceof ConchError ? undefined : jobs.health;
      const whole =
        !harmsJobs(jobsHealth) &&
        backends.every(({ status, ejected }) => status === 'healthy' && !ejected) &&
        models.every(({ ready }) => ready);
      const unready = obstacle !== undefined || drain.stopping;
      reply.status(unready ? 503 : 200);
      return healthSeenBy(caller, pipeline, {
        status: unready ? 'unhealthy' : whole ? 'healthy' : 'degraded',
        version,
        services: {
          redis: pipeline.redis && describeService(pipeline.redis.outage),
          jobs: jobsHealth && describeService(jobsHealth.error),
          triton: answering[0] ?? (backends[0] as HealthReply['backends'][number]),
        },
        backends,
        models,
        performance: {
          memory_mb: Math.round(process.memoryUsage.rss() / 2 ** 20),
          workers: pipeline.pool.size,
          optimizations: {
            shared_memory: answering.some((server) => server.shared_memory === 'on'),
            ...pipeline.fastPaths,
          },
        },
      });
    },
  );
}

function probe(summary: string, reply: z.ZodType): RouteShorthandOptions {
  return { ...describer('Health')(summary, reply), config: { quiet: true } };
}

/** One ready model settles it, so a model whose server is frozen is not waited for. */
async function canServe({ backend, models }: Pipeline): Promise<boolean> {
  if (!backend.available || models.length === 0) return backend.available;
  return Promise.any(models.map((model) => model.check())).then(
    () => true,
    () => false,
  );
}

/** `obstacle` is why Conch cannot serve, if it cannot. */
async function examine({ backend, models: served }: Pipeline): Promise<Findings> {
  const backends = backend.report().map(describeServer);
  const models = await Promise.all(served.map(describeModel));
  if (!backend.available) {
    const reasons = backends.map(
      ({ error, shared_memory }) =>
        error ?? `Shared memory is required, but it is ${shared_memory}.`,
    );
    return { backends, models, obstacle: reasons.join(' ') };
  }
  const noneReady = models.length > 0 && !models.some(({ ready }) => ready);
  return {
    backends,
    models,
    obstacle: noneReady ? models.map(({ error }) => error).join(' ') : undefined,
  };
}

function describeServer({
  address,
  name,
  version,
  outage,
  sharedMemoryRefusal,
  ejections,
}: ServerReport): HealthReply['backends'][number] {
  return {
    url: address,
    status: outage ? 'unhealthy' : 'healthy',
    name,
    version,
    error: outage,
    shared_memory: sharedMemoryRefusal ? `off: ${sharedMemoryRefusal}` : 'on',
    ejected: ejections.length > 0 ? ejections : undefined,
  };
}

function describeService(error: string | undefined): HealthReply['services']['redis'] {
  return { status: error ? 'unhealthy' : 'healthy', error };
}

/** A queue that is down does no harm while there is nothing to queue. */
function harmsJobs(health: JobsHealth | undefined): boolean {
  return health?.error !== undefined && (health.pendingItems > 0 || health.folders > 1);
}

function describeModel(model: ServedModel): Promise<HealthReply['models'][number]> {
  const { name, task } = model;
  return model.check().then(
    () => ({ name, task, ready: true }),
    (error: unknown) => ({ name, task, ready: false, error: messageOf(error) }),
  );
}
