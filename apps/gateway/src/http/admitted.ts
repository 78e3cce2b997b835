import { ConchError, declaredBytes } from '@conch/core';
import { Scope } from '@conch/pipeline';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Services } from '../services.ts';
import { bodyTooLarge, Upload } from './upload.ts';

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
  const { limits } = settings;
  return async (request: FastifyRequest, reply: FastifyReply): Promise<Body> => {
    const declared = declaredBytes(request.raw.headers, limits.body, bodyTooLarge);
    const permit = pipeline.admission.admit(request.caller.name, declared);
    const scope = new Scope(limits.timeout, permit);
    const upload = new Upload(request.raw, declared, limits, scope);
    const leave = (): void => scope.abort(new ConchError('caller_left', 'The caller hung up.'));
    const becomeStream = (): void => {
      permit.becomeStream();
      upload.release();
      request.longLived = true;
    };
    scope.useCache = allowsCache(request);
    scope.key = request.caller.name;
    if (request.trace?.sampled) scope.trace = request.trace;
    request.scope = scope;
    reply.raw.on('close', leave);
    // The caller may have left while an earlier hook was waiting.
    if (reply.raw.destroyed) leave();
    try {
      return await handler({ request, reply, scope, upload, becomeStream });
    } finally {
      reply.raw.off('close', leave);
      scope.end();
      scope.recordPhases();
      upload.release();
      permit.release();
    }
  };
}

export function allowsCache({ headers }: FastifyRequest): boolean {
  return !/\bno-store\b/i.test(headers['cache-control'] ?? '');
}
