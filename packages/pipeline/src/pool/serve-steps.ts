import { ConchError } from '@conch/core';
import type { Job, Outcome, Steps } from './protocol.ts';

/** Makes a worker file's default export. */
export function serveSteps(steps: Steps): (job: Job) => Promise<Outcome> {
  return async ({ step, args }) => {
    try {
      return { value: await (steps[step] as (...args: unknown[]) => unknown)(...args) };
    } catch (error) {
      if (error instanceof ConchError)
        return { refusal: { code: error.code, message: error.message, param: error.param } };
      // After a trap or a bug, this thread's memory cannot be trusted. An uncaught error ends the
      // thread, and Piscina then fails this one job and starts another thread.
      return new Promise(() => {
        setImmediate(() => {
          throw error;
        });
      });
    }
  };
}
