import type { FastifyInstance } from 'fastify';

/** Leaves each body unread: a route reads its own once it is admitted, and judges it by content. */
export function leaveBodiesToRoutes(app: FastifyInstance): void {
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('*', (_request, _body, done) => done(null));
  // Fastify would refuse a malformed type, such as a bare "jpeg", before any route saw the body.
  app.addHook('onRequest', ({ raw: { headers } }, _reply, done) => {
    const type = headers['content-type'];
    if (type !== undefined && !/^[\w.+-]+\/[\w.+-]+ *(;|$)/.test(type))
      headers['content-type'] = undefined;
    done();
  });
}
