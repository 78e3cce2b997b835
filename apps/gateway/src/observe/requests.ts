import type { ErrorCode } from '@conch/core';
import { metrics, recording } from '@conch/telemetry';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';

const refusals: ReadonlySet<ErrorCode> = new Set(['overloaded', 'rate_limit_exceeded']);
const methods = new Set(['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS']);

/** Counts each request when it ends. Must come before any hook that may answer one. */
export function observeRequests(app: FastifyInstance): void {
  if (!recording.on) return;
  for (const reason of refusals) metrics.refused.of(reason);
  app.addHook('onRequest', (request, reply, done) => {
    reply.raw.once('close', () => count(request, reply));
    done();
  });
}

function count(request: FastifyRequest, reply: FastifyReply): void {
  const { url: route = 'unmatched', config } = request.routeOptions;
  const method = methods.has(request.method) ? request.method : '_OTHER';
  const status = String(reply.raw.writableFinished ? reply.statusCode : 499);
  const code = request.failure?.code;
  metrics.httpRequests.of(route, method, status).add();
  metrics.httpDuration
    .of(route, method, status)
    .observe((performance.now() - request.startedAt) / 1000);
  if (code) metrics.httpErrors.of(route, code).add();
  if (code && refusals.has(code)) metrics.refused.of(code).add();
  if (!config.quiet && request.caller) metrics.keyRequests.of(request.caller.name, status).add();
}
