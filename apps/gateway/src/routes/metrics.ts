import { exposition, type Labels } from '@conch/telemetry';
import type { FastifyInstance } from 'fastify';
import type { Caller } from '../access/caller.ts';
import type { Services } from '../services.ts';

export function metricsRoutes(app: FastifyInstance, services: Services): void {
  const { settings, supervisor } = services;
  if (!settings.metrics.enabled || settings.metrics.port !== undefined) return;
  const schema = {
    tags: ['Health'],
    summary: 'Metrics for Prometheus, as the total of all processes',
    response: {
      200: { description: 'Success', content: { 'text/plain': { schema: { type: 'string' } } } },
    },
  };
  app.get('/metrics', { schema, config: { quiet: true } }, async ({ caller }, reply) => {
    const total = await supervisor.ask('totalMetrics');
    const { contentType, text } = await exposition(total, visibleTo(caller, services));
    return reply.type(contentType).send(text);
  });
}

/** A key that is kept from some models learns neither their names nor those of other keys. */
function visibleTo(caller: Caller, { pipeline }: Services): (labels: Labels) => boolean {
  if (!caller.models) return () => true;
  const granted = new Set(pipeline.modelsFor(caller).map(({ name }) => name));
  return ({ model, key = caller.name }) => key === caller.name && (!model || granted.has(model));
}
