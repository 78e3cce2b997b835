import type { Streamed } from '@conch/backend';
import { ConchError, formatDuration, IdleTimer } from '@conch/core';
import type { Scope } from '../scope.ts';

/** How long a streaming model may say nothing, in milliseconds. Its length has no limit. */
export interface StreamTimeouts {
  first_token: number;
  silence: number;
  /** Replaces `first_token`, for a model whose first response is its whole answer. */
  answer?: number | undefined;
}

/**
 * Replaces the scope's deadline with `timeouts`, and waits for the first response. So a model that
 * fails at once rejects here, while the caller can still be given a status.
 */
export async function awaitFirst(
  open: () => Promise<Streamed>,
  scope: Scope,
  timeouts: StreamTimeouts,
): Promise<Streamed> {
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
  const firstToken = timeouts.answer
    ? giveUpAfter(timeouts.answer, 'no answer')
    : giveUpAfter(timeouts.first_token, 'no first token');
  const { first, responses } = await scope.time('infer', open).finally(() => firstToken.stop());

  // It starts now, so that responses which nobody goes on to read are cancelled too.
  const silence = giveUpAfter(timeouts.silence, 'no further token');
  return {
    first,
    responses: (take) =>
      responses((batch) => {
        silence.touch();
        return take(batch);
      }).finally(() => silence.stop()),
  };
}
