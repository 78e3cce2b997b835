import type { ErrorCode } from '@conch/core';
import { metrics, recording, type Trace, type Tracer } from '@conch/telemetry';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { statusOf } from '../http/lifecycle.ts';

declare module 'fastify' {
  interface FastifyRequest {
    /** Set while traces are exported, whether or not this request is sampled. */
    trace: Trace | undefined;
  }
}

const refusals: ReadonlySet<ErrorCode> = new Set(['overloaded', 'rate_limit_exceeded']);
const methods = new Set(['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS']);

/** Counts and traces each request. Must come before any hook that may answer one. */
export function observeRequests(app: FastifyInstance, tracer: Tracer | undefined): void {
  app.decorateRequest('trace', undefined);
  if (!recording.on && !tracer) return;
  for (const reason of refusals) metrics.refused.of(reason);

  app.addHook('onRequest', (request, reply, done) => {
    const { url: route, config } = request.routeOptions;
    const method = methods.has(request.method) ? request.method : '_OTHER';
    if (tracer && !config.quiet)
      request.trace = tracer({ method, route, message: request.raw, id: request.id });
    reply.raw.on('close', () => {
      const status = statusOf(reply);
      const { failure: error, scope } = request;
      request.trace?.end({
        status,
        error,
        model: scope?.model || undefined,
        cache: scope?.cacheStatus,
      });
      if (!recording.on) return;
      count(request, route ?? 'unmatched', method, String(status));
      if (!config.quiet && request.caller)
        metrics.keyRequests.of(request.caller.name, String(status)).add();
    });
    done();
  });
}

function count(request: FastifyRequest, route: string, method: string, status: string): void {
  const seconds = (performance.now() - request.startedAt) / 1000;
  metrics.httpRequests.of(route, method, status).add();
  metrics.httpDuration.of(route, method, status).observe(seconds);
  const code = request.failure?.code;
  if (!code) return;
  metrics.httpErrors.of(route, code).add();
  if (refusals.has(code)) metrics.refused.of(code).add();
}
