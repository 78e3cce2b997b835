import type { Server, ServerOptions } from 'node:http';
import type { FastifyInstance } from 'fastify';

/** Node's options by which headers get as long to arrive as a whole request may take. */
export function headerTimeLimit(timeoutMs: number): ServerOptions {
  // A body's time is kept by its request's scope, which can give a proper answer.
  return { headersTimeout: timeoutMs, requestTimeout: 0, connectionsCheckingInterval: 1000 };
}

/** Node would invite every body that waits for `100 Continue`, even one about to be refused. */
export function inviteOnlyWantedBodies(server: Server): void {
  server.on('checkContinue', (request, response) => {
    server.emit('request', request, response);
    setImmediate(() => response.headersSent || response.writeContinue());
  });
}

/** Leaves each body unread: a route reads its own once it is admitted, and judges it by content. */
export function leaveBodiesToRoutes(app: FastifyInstance): void {
  // Only now, since Fastify would refuse to add a route that describes a body.
  app.addHook('onReady', async () => {
    for (const method of app.supportedMethods)
      app.addHttpMethod(method, { hasBody: false, overrideExisting: true });
  });
  // A malformed type, such as a bare "multipart/", is no hint of what the body holds.
  app.addHook('onRequest', ({ raw: { headers } }, _reply, done) => {
    const type = headers['content-type'];
    if (type !== undefined && !/^[\w.+-]+\/[\w.+-]+ *(;|$)/.test(type))
      headers['content-type'] = undefined;
    done();
  });
}
