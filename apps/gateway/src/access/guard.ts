import { ConchError, formatDuration, quote } from '@conch/core';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { Services } from '../services.ts';
import { applyCors } from './browsers.ts';
import { anonymous, type Caller, stranger } from './caller.ts';
import { isOpen } from './open-routes.ts';
import type { RateLimit, RateLimiter } from './rate-limiter.ts';

declare module 'fastify' {
  interface FastifyRequest {
    caller: Caller;
  }
  interface FastifyContextConfig {
    /** Only for admin keys, or for anyone while no keys are set. */
    admin?: boolean;
  }
}

/** Decides who is calling, and whether they may, before a permit is taken or a body is read. */
export function guardRoutes(app: FastifyInstance, { access }: Services): void {
  app.decorateRequest('caller');
  applyCors(app, () => access.rules.browsers);
  app.addHook('onRequest', (request, reply, done) => {
    const { keyring, browsers } = access.rules;
    request.caller = stranger;
    if (keyring.isEmpty) {
      browsers.refuseForeignPage(request);
      request.caller = anonymous;
      return done();
    }

    const key = keyring.find(request.headers);
    if (key) request.caller = key.caller;
    const { url, config } = request.routeOptions;
    if (isOpen(request.method, url)) return done();
    if (!key) throw unknownCaller(request, reply);
    if (config.admin && !key.caller.admin) {
      const message = `This route needs an admin key, and the key ${quote(key.caller.name)} is not one.`;
      throw new ConchError('admin_required', message);
    }
    if (!key.rateLimit) return done();
    limitRate(access.limiter, key.rateLimit, reply).then(() => done(), done);
  });
}

function unknownCaller({ headers }: FastifyRequest, reply: FastifyReply): ConchError {
  reply.header('www-authenticate', 'Bearer');
  const fault = headers.authorization || headers['x-api-key'] ? 'is not valid' : 'is missing';
  return new ConchError(
    'invalid_api_key',
    `The API key ${fault}. Send one as "Authorization: Bearer KEY" or as "X-API-Key: KEY".`,
  );
}

async function limitRate(
  limiter: RateLimiter,
  limit: RateLimit,
  reply: FastifyReply,
): Promise<void> {
  const { id, name } = reply.request.caller;
  const { granted, remaining, resetMs } = await limiter.take(id, limit);
  // The route has not begun to listen for this yet.
  if (reply.raw.destroyed) throw new ConchError('caller_left', 'The caller hung up.');
  const seconds = Math.max(1, Math.ceil(resetMs / 1000));
  reply.headers({
    'x-ratelimit-limit': limit.requests,
    'x-ratelimit-remaining': remaining,
    'x-ratelimit-reset': seconds,
    'x-ratelimit-limit-requests': limit.requests,
    'x-ratelimit-remaining-requests': remaining,
    'x-ratelimit-reset-requests': `${seconds}s`,
  });
  if (granted) return;
  throw new ConchError(
    'rate_limit_exceeded',
    `The key ${quote(name)} is at its limit of ${limit.requests} per ${formatDuration(limit.per)}. Try again in ${seconds} s.`,
    { retryAfterSeconds: seconds },
  );
}
