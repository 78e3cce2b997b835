import type { FastifyInstance } from 'fastify';
import { anonymous, type Caller } from './caller.ts';

declare module 'fastify' {
  interface FastifyRequest {
    caller: Caller;
  }
  interface FastifyContextConfig {
    /** Only for admin keys, or for anyone while no keys are set. */
    admin?: boolean;
  }
}

export function guardRoutes(app: FastifyInstance): void {
  app.decorateRequest('caller');
  app.addHook('onRequest', (request, _reply, done) => {
    request.caller = anonymous;
    done();
  });
}
