import type { Contract } from '@conch/tasks/contracts';
import type { FastifyInstance, FastifySchema, RouteHandlerMethod } from 'fastify';

type Route = Contract['route'] & { schema: FastifySchema; handler: RouteHandlerMethod };

export function addRoute(app: FastifyInstance, route: Route): void {
  const { path, summary, schema, handler, openProcessor } = route;
  const config = openProcessor ? ({ dialect: 'openprocessor' } as const) : {};
  app.post(path, { schema: { ...schema, summary }, config }, handler);
  if (!openProcessor) return;
  const alias = { ...schema, summary: `${summary}, at OpenProcessor's address` };
  app.post(path.replace('/v1', ''), { schema: alias, config }, handler);
}
