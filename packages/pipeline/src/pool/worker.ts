import { ConchError } from '@conch/core';
import { warmUpImagePath } from '@conch/vision/pixels';
import { type StepReply, type StepRequest, stepFor } from './step.ts';

await warmUpImagePath();

export default async function runStep(request: StepRequest): Promise<StepReply> {
  try {
    return { value: await (await stepFor(request)).run(...(request.args as never[])) };
  } catch (error) {
    if (error instanceof ConchError) {
      const { code, message, param, cause } = error;
      return {
        refusal: { code, message, param, cause: cause instanceof Error ? cause : undefined },
      };
    }
    // After a trap or a bug, this thread's memory cannot be trusted. An uncaught error ends the
    // thread, and Piscina then fails this one job and starts another thread.
    return new Promise(() => {
      setImmediate(() => {
        throw error;
      });
    });
  }
}
