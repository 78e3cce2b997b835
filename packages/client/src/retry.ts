import { ConchClientError } from './error.ts';

/** A caller who is told to wait longer than this gets the error, and decides. */
const longestWaitMs = 60_000;

/** Whether the same request may well succeed later. */
export function isPassing(error: unknown): error is ConchClientError {
  if (!(error instanceof ConchClientError)) return false;
  const { code, meta } = error;
  if (['unreachable', 'cut_short', 'backend_unavailable'].includes(code)) return true;
  // Conch's own 502 and 504 are a model that failed or was too slow, and would be so again.
  const statuses = code === 'unexpected_reply' ? [429, 502, 503, 504] : [429, 503];
  return statuses.includes(meta?.status ?? 0);
}

/** How long to wait after a failure that followed `earlier` others. Undefined means give up. */
export function retryDelayMs(error: unknown, earlier: number): number | undefined {
  if (!isPassing(error)) return undefined;
  const delayMs = error.meta?.retryAfterMs ?? Math.min(500 * 2 ** earlier, 8000);
  // Spread out, so that callers who were refused together do not come back together.
  return delayMs > longestWaitMs ? undefined : delayMs * (1 + Math.random() / 4);
}

export function pause(ms: number, signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const onAbort = (): void => {
      clearTimeout(timer);
      reject(signal?.reason);
    };
    const timer = setTimeout(() => {
      signal?.removeEventListener('abort', onAbort);
      resolve();
    }, ms);
    signal?.addEventListener('abort', onAbort, { once: true });
  });
}
