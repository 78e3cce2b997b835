import type { LlamaContext } from 'node-llama-cpp';

interface NativeContext {
  sampleToken(...args: unknown[]): Promise<unknown>;
}

/**
 * node-llama-cpp samples a batch's sequences on several threads at once, but llama.cpp sorts the
 * batch's logits in place, without a lock, when they are first read. Two threads that both sort
 * leave a sequence with another's logits. No option prevents that, so the native call is wrapped.
 */
export function serializeSampling(context: LlamaContext): void {
  const native = (context as unknown as { _ctx: NativeContext })._ctx;
  const sample = native.sampleToken.bind(native);
  let previous: Promise<unknown> = Promise.resolve();
  // The inherited method is read-only, so it cannot be assigned.
  Object.defineProperty(native, 'sampleToken', {
    value(...args: unknown[]): Promise<unknown> {
      const token = previous.then(() => sample(...args));
      previous = token.catch(() => {});
      return token;
    },
  });
}
