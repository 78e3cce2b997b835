import type { Server, ServerOptions } from 'node:http';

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
