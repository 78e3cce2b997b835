import { ConchError, quote } from '@conch/core';
import { errorBody } from '@conch/core/api';
import type { FastifyError, FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { rerankErrorAt } from '../rerank/errors.ts';
import { receiptFor, stamp } from './lifecycle.ts';

declare module 'fastify' {
  interface FastifyContextConfig {
    /** Whose clients the route's errors are written for, if not OpenAI's alone. */
    dialect?: 'openprocessor';
  }
}

/** How long a refused upload may keep arriving, so that its sender gets to read the refusal. */
const lingerMs = 10_000;

/** Routes only throw. This is the one place where an error becomes a reply. */
export function handleErrors(app: FastifyInstance): void {
  app.setErrorHandler(sendError);
  app.setNotFoundHandler(({ method, url }, reply) => {
    const [path = ''] = url.split('?', 1);
    const allowed = (['GET', 'HEAD', 'POST', 'DELETE'] as const).filter((method) =>
      app.findRoute({ method, url: path }),
    );
    if (allowed.length > 0) {
      reply.header('allow', allowed.join(', '));
      const others = allowed.filter((other) => other !== 'HEAD').join(' or ');
      throw new ConchError('method_not_allowed', `${quote(path)} takes ${others}, not ${method}.`);
    }
    throw new ConchError(
      'route_not_found',
      `There is no route ${method} ${quote(path)}. /docs lists them all.`,
    );
  });
}

export function sendError(thrown: unknown, request: FastifyRequest, reply: FastifyReply): void {
  const error = asConchError(thrown);
  request.failure = error;
  if (!request.raw.complete) discardUpload(request);
  if (error.retryAfterSeconds) reply.header('retry-after', error.retryAfterSeconds);
  // A malformed URL is refused before any hook has run.
  stamp(request, reply);

  const extras = request.routeOptions.config?.dialect === 'openprocessor' && {
    detail: error.message,
    ...receiptFor(request),
  };
  void reply.status(error.status).send({ ...errorBodyAt(request.url, error), ...extras });
}

export function errorBodyAt(url: string, error: ConchError): object {
  // First, since /v2/rerank lies inside the tensor protocol's prefix.
  const reranking = rerankErrorAt(url, error);
  if (reranking) return reranking;
  return /^\/v2(?:[/?]|$)/.test(url) ? { error: error.message } : errorBody(error);
}

function asConchError(error: unknown): ConchError {
  const { statusCode = 500, message } = (error ?? {}) as Partial<FastifyError>;
  if (statusCode >= 500) return ConchError.from(error);
  return new ConchError(
    statusCode === 415 ? 'unsupported_media_type' : 'invalid_request',
    String(message),
  );
}

/** Closing at once would reset the connection, and most clients would report only that. */
export function discardUpload({ raw }: FastifyRequest): void {
  const timer = setTimeout(() => raw.complete || raw.destroy(), lingerMs).unref();
  raw.once('close', () => clearTimeout(timer));
  raw.unpipe().resume();
}
