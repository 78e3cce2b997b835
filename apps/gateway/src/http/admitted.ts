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
  /** For work that will stay open: it gives up its upload, and counts against `limits.streams`. */
  becomeStream(): void;
}

/** Wraps a handler that does real work: it runs under a permit and a deadline, and stops if its caller leaves. */
export function admitted<Body>(
  { pipeline, settings }: Services,
  handler: (admitted: Admitted) => Promise<Body>,
) {
  return (request: FastifyRequest, reply: FastifyReply): Promise<Body> =>
    pipeline.admission.admit(async (permit) => {
      const scope = new Scope(settings.limits.timeout);
      const upload = new Upload(request.raw, settings.limits.body, scope);
      const leave = (): void => scope.abort(new ConchError('caller_left', 'The caller hung up.'));
      const becomeStream = (): void => {
        permit.becomeStream();
        upload.release();
        request.longLived = true;
      };
      request.scope = scope;
      reply.raw.once('close', leave);
      try {
        return await handler({ request, reply, scope, upload, becomeStream });
      } finally {
        reply.raw.off('close', leave);
        scope.end();
        upload.release();
      }
    });
}
