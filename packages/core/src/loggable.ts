import type { ConchError } from './errors.ts';

/** What the log may keep of a failure. Only Conch's own messages, since others can quote a prompt. */
export function loggable(failure: ConchError): { message: string; cause?: object } {
  if (failure.code === 'internal_error' || failure.code === 'worker_failed')
    return { message: failure.message, cause: withoutMessage(failure.cause) };
  if (!quotesBackend(failure)) return { message: failure.message };
  return { message: "The call to the backend failed. The caller has the backend's message." };
}

/** A gRPC error is known by its `details`. */
function quotesBackend({ cause }: Error): boolean {
  return cause instanceof Error && ('details' in cause || quotesBackend(cause));
}

/** An error's kind and where it was thrown. JSON.parse, for one, quotes its input in the message. */
function withoutMessage(error: unknown): object {
  if (!(error instanceof Error)) return { type: typeof error };
  const { name, message, stack = '', code } = error as NodeJS.ErrnoException;
  const frames = stack.replace(message, '').match(/(?<=^ {4})at .+$/gm) ?? [];
  return { type: name, code, stack: frames };
}
