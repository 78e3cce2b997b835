import type { FastifyInstance, FastifySchema, RouteHandlerMethod } from 'fastify';

interface Route {
  path: string;
  summary: string;
  schema: FastifySchema;
  handler: RouteHandlerMethod;
  /** OpenProcessor has the route too, so it answers without `/v1` as well, with errors in its style. */
  openProcessor?: boolean;
}

export function addRoute(app: FastifyInstance, route: Route): void {
  const { path, summary, schema, handler, openProcessor } = route;
  const config = openProcessor ? ({ dialect: 'openprocessor' } as const) : {};
  app.post(path, { schema: { ...schema, summary }, config }, handler);
  if (!openProcessor) return;
  const alias = { ...schema, summary: `${summary}, at OpenProcessor's address` };
  app.post(path.replace('/v1', ''), { schema: alias, config }, handler);
}
