import { ConchError } from '@conch/core';
import { Scope } from '@conch/pipeline';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Services } from '../services.ts';
import { Upload } from './upload.ts';

/** What an admitted request has to work with. All of it is taken back when its handler ends. */
export interface Admitted {
  request: FastifyRequest;
  reply: FastifyReply;
  scope: Scope;
  upload: Upload;
}

/** Wraps a handler that does real work: it runs under a permit and a deadline, and stops if its caller leaves. */
export function admitted<Body>(
  { pipeline, settings }: Services,
  handler: (admitted: Admitted) => Promise<Body>,
) {
  return (request: FastifyRequest, reply: FastifyReply): Promise<Body> =>
    pipeline.admission.admit(async () => {
      const scope = new Scope(settings.limits.timeout);
      const upload = new Upload(request.raw, settings.limits.body, scope);
      const leave = (): void => scope.abort(new ConchError('caller_left', 'The caller hung up.'));
      request.scope = scope;
      reply.raw.once('close', leave);
      try {
        return await handler({ request, reply, scope, upload });
      } finally {
        reply.raw.off('close', leave);
        scope.end();
        upload.release();
      }
    });
}
