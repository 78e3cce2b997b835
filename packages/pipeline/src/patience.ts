import type { InferResponse, Responses } from '@conch/backend';
import { ConchError, formatDuration, IdleTimer } from '@conch/core';
import type { Scope } from './scope.ts';

/** How long a streaming model may say nothing, in milliseconds. Its length has no limit. */
export interface Patience {
  first_token: number;
  silence: number;
}

/**
 * Replaces the scope's deadline with `patience`, and waits for the first response. So a model that
 * fails at once rejects here, while the caller can still be given a status.
 */
export async function awaitFirst(
  open: () => Promise<Responses>,
  scope: Scope,
  patience: Patience,
): Promise<{ first: InferResponse | undefined; responses: Responses }> {
  const giveUpAfter = (ms: number, missing: string): IdleTimer => {
    const timer = new IdleTimer(ms, () => {
      timer.stop();
      scope.abort(
        new ConchError('timeout', `The model sent ${missing} within ${formatDuration(ms)}.`),
      );
    });
    return timer;
  };

  scope.end();
  const firstToken = giveUpAfter(patience.first_token, 'no first token');
  const responses = await scope.time('infer', open).finally(() => firstToken.stop());
  const opening = await responses.next();

  const silence = giveUpAfter(patience.silence, 'no further token');
  const note = (result: typeof opening): typeof opening => {
    if (result.done) silence.stop();
    else silence.touch();
    return result;
  };
  const rethrow = (error: unknown): never => {
    silence.stop();
    throw error;
  };
  let unread: typeof opening | undefined = opening;
  return {
    first: opening.value?.[0],
    responses: {
      next() {
        const next = unread ? Promise.resolve(unread) : responses.next();
        unread = undefined;
        return next.then(note, rethrow);
      },
      async return() {
        await responses.return?.();
        return note({ done: true, value: undefined });
      },
      [Symbol.asyncIterator]() {
        return this;
      },
    },
  };
}
