import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { type ConchError, loggable } from '@conch/core';
import type { Scope } from '@conch/pipeline';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { Services } from '../services.ts';
import { RefusalLog } from './refusal-log.ts';

declare module 'fastify' {
  interface FastifyRequest {
    /** From `performance.now()`. */
    startedAt: number;
    /** Set on routes that go through the pipeline. */
    scope: Scope | undefined;
    failure: ConchError | undefined;
    /** Set on streams and generations, whose length is no sign of trouble. */
    longLived: boolean;
  }
  interface FastifyContextConfig {
    /** Logged only at the debug level: probes would drown everything else. */
    quiet?: boolean;
  }
}

/** A caller's own id is kept if it is safe to repeat in a header and a log. */
export function requestIdOf({ headers }: IncomingMessage): string {
  const given = headers['x-request-id'];
  return typeof given === 'string' && /^[\w.:=+/-]{1,128}$/.test(given) ? given : randomUUID();
}

function elapsedMs(request: FastifyRequest): number {
  return request.startedAt ? Math.round((performance.now() - request.startedAt) * 100) / 100 : 0;
}

/** For logs and metrics, where a reply that its caller did not wait for counts as 499. */
export function statusOf({ raw, statusCode }: FastifyReply): number {
  return raw.writableFinished ? statusCode : 499;
}

/** The headers that every reply carries. */
export function stamp(request: FastifyRequest, reply: FastifyReply): void {
  const total = elapsedMs(request).toFixed(2);
  let phases = '';
  for (const [phase, ms] of request.scope?.timings ?? [])
    phases += `${phase};dur=${ms.toFixed(2)}, `;
  reply.header('x-request-id', request.id);
  if (request.scope?.cacheStatus) reply.header('x-cache', request.scope.cacheStatus);
  reply.header('x-process-time', `${total}ms`);
  reply.header('server-timing', `${phases}total;dur=${total}`);
}

/** Times each request, stamps its reply, and ends it with one line in the log. */
export function logRequests(app: FastifyInstance, services: Services): void {
  app.decorateRequest('startedAt', 0);
  app.decorateRequest('scope', undefined);
  app.decorateRequest('failure', undefined);
  app.decorateRequest('longLived', false);

  const refusals = new RefusalLog(services.log);
  app.addHook('onRequest', (request, reply, done) => {
    request.startedAt = performance.now();
    reply.raw.on('close', () => {
      if (!(request.failure && refusals.absorbs(request.failure.code)))
        record(request, reply, services);
    });
    done();
  });
  app.addHook('onSend', (request, reply, _payload, done) => {
    stamp(request, reply);
    done();
  });
}

function record(request: FastifyRequest, reply: FastifyReply, services: Services): void {
  const { log, settings, drain } = services;
  const { failure } = request;
  const line = {
    request_id: request.id,
    trace_id: request.trace?.id,
    method: request.method,
    // Without its query, which is the caller's text.
    path: request.url.split('?', 1)[0],
    caller: request.caller?.name,
    status: statusOf(reply),
    ms: elapsedMs(request),
    code: failure?.code,
  };
  if (request.routeOptions.config.quiet) {
    log.debug(line, 'Request');
  } else if (failure && failure.status >= 500 && failure !== drain.signal.reason) {
    // A stream with no end of its own is ended by every stop, which is no fault.
    const { message, cause } = loggable(failure);
    log.error({ ...line, cause }, message);
  } else if (line.ms > settings.log.slow && !request.longLived) {
    log.warn({ ...line, phases: reply.getHeader('server-timing') }, 'Slow request');
  } else {
    log.info(line, 'Request');
  }
}

/** What OpenProcessor adds to each of its replies. */
export function receiptFor(request: FastifyRequest): { total_time_ms: number; request_id: string } {
  return { total_time_ms: elapsedMs(request), request_id: request.id };
}
