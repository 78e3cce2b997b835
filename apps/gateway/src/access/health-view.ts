import type { HealthReply } from '@conch/core/api';
import type { Pipeline } from '@conch/pipeline';
import { type Caller, stranger } from './caller.ts';

const hidden = 'hidden';

/** /health is open. A key sees its own models, and a stranger no name, address or reason at all. */
export function healthSeenBy(caller: Caller, pipeline: Pipeline, whole: HealthReply): HealthReply {
  const granted = new Set(pipeline.modelsFor(caller).map(({ name }) => name));
  const models = whole.models.filter(({ name }) => granted.has(name));
  if (caller !== stranger) return { ...whole, models };
  const { triton, redis } = whole.services;
  return {
    status: whole.status,
    version: whole.version,
    services: {
      redis: redis && { status: redis.status },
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
