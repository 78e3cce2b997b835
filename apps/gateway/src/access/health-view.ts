import type { HealthReply } from '@conch/core/api';
import type { Pipeline } from '@conch/pipeline';
import { type Caller, stranger } from './caller.ts';

const hidden = 'hidden';

/** /health is open. A key sees its own models, and a stranger no name, address or reason at all. */
export function healthSeenBy(caller: Caller, pipeline: Pipeline, whole: HealthReply): HealthReply {
  const granted = pipeline.modelsFor(caller);
  const models = whole.models.filter((model) => granted.some(({ name }) => name === model.name));
  const { triton, redis, jobs } = whole.services;
  if (caller !== stranger) {
    const isGranted = ({ model }: { model: string }): boolean =>
      !caller.models || granted.some(({ onServer }) => onServer.name === model);
    const seen = (server: typeof triton) => ({
      ...server,
      ejected: server.ejected?.filter(isGranted),
    });
    const services = { ...whole.services, triton: seen(triton) };
    return { ...whole, services, backends: whole.backends.map(seen), models };
  }
  return {
    status: whole.status,
    version: whole.version,
    services: {
      redis: redis && { status: redis.status },
      jobs: jobs && { status: jobs.status },
      triton: { url: hidden, status: triton.status, shared_memory: hidden },
    },
    backends: [],
    models,
    performance: whole.performance,
  };
}

/** The reason that Conch is not ready may name any backend or model. */
export function obstacleSeenBy({ models }: Caller, obstacle: string): string {
  return models ? 'Conch is not ready. Send a key to /health to see why.' : obstacle;
}
