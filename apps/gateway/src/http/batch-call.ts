import type { Item, Plan, Row } from '@conch/batch';
import { ConchError } from '@conch/core';
import { Scope } from '@conch/pipeline';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Services } from '../services.ts';
import { type Admitted, allowsCache } from './admitted.ts';
import { discardUpload } from './errors.ts';

export interface BatchCall extends Pick<Admitted, 'request' | 'reply' | 'scope'> {
  /** Without options that were left blank, and with `model_name` as `model`. */
  query: Record<string, unknown>;
  /** Rejects, while a status can still be sent, if the model cannot answer at all. */
  run(
    plan: Plan,
    items: AsyncIterable<Item>,
    options: { ordered: boolean; use_cache: boolean },
  ): Promise<AsyncIterable<Row>>;
}

/** Wraps a handler of many items. It counts as a stream: the limits of size and time are each item's. */
export function batchCall<Body>(
  { pipeline, batches, settings, log }: Services,
  handler: (call: BatchCall) => Promise<Body>,
) {
  return async (request: FastifyRequest, reply: FastifyReply): Promise<Body> => {
    const permit = pipeline.admission.admit(request.caller.name);
    const scope = new Scope(settings.limits.timeout, permit);
    const leave = (): void => scope.abort(new ConchError('caller_left', 'The caller hung up.'));
    const run: BatchCall['run'] = async (plan, items, { ordered, use_cache }) => {
      await plan.model.check();
      return batches.run(items, {
        plan,
        ordered,
        permit,
        key: request.caller.name,
        signal: scope.signal,
        useCache: use_cache && allowsCache(request),
        onFault: ({ message, cause }) =>
          log.error({ request_id: request.id, trace_id: request.trace?.id, cause }, message),
      });
    };
    const given = Object.entries(request.query as object).filter(([, value]) => value !== '');
    const { model_name, ...query } = Object.fromEntries(given);

    // This stops its clock. Each item gets a deadline of its own.
    scope.end();
    request.scope = scope;
    request.longLived = true;
    reply.raw.once('close', leave);
    // The caller may have left while an earlier hook was waiting.
    if (reply.raw.destroyed) leave();
    try {
      permit.becomeStream();
      return await handler({ request, reply, scope, query: { model: model_name, ...query }, run });
    } finally {
      reply.raw.off('close', leave);
      leave();
      permit.release();
      if (reply.sent && !request.raw.complete) discardUpload(request);
    }
  };
}
