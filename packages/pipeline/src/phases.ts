import { mapConcurrently } from '@conch/core';
import { throughCache, type Versioned } from './cache/lookup.ts';
import { Batcher } from './infer/batcher.ts';
import { infer, openStream } from './infer/infer.ts';
import { inTurn, placeInputs } from './infer/slot.ts';
import { ModelContext, type Target } from './model-context.ts';
import type { Scope } from './scope.ts';
import type { Merger, Runner, UnaryCall } from './task.ts';

/** Enough to keep a server busy, and few enough to leave room for other callers. */
const callsPerRequest = 4;

/** Takes a request through its phases, whatever its task. Gives an answer for each input, in order. */
export async function runPhases<Input, Options, Answer>(
  target: Target,
  runner: Runner<Input, Options, Answer, unknown>,
  given: readonly Input[],
  options: Options,
  scope: Scope,
): Promise<{ answers: Answer[]; version: string }> {
  // Admit
  scope.permit?.enter(target.quota);
  const request = new ModelContext(target, scope);

  // Read
  const { read } = runner;
  const inputs = read ? await Promise.all(given.map((input) => read(input, request))) : given;

  // Cache
  const keys = inputs.map((input) => runner.cacheKey?.(input, options, request));
  const found = await throughCache(request, inputs, keys, async (missing, context) => {
    const computed = new Array<Versioned<Answer>>(missing.length);
    const calls = await runner.calls(missing, options, context);

    // Encode, infer and decode, in `send` below
    await mapConcurrently(calls, callsPerRequest, async (call) => {
      if ('timeouts' in call) {
        const { responses, version } = await openStream(context, call);
        computed[0] = { answer: await call.decode(responses), version };
        return;
      }
      let version = target.model.currentVersion;
      const decode: typeof call.decode = (response, inferAgain) => {
        version = response.modelVersion || version;
        return call.decode(response, inferAgain);
      };
      // Batches group their own items.
      const batcher = call.part !== undefined && scope.priority === 0 && batcherOf(runner);
      const answers = await (batcher
        ? batcher.run(context, { ...call, decode }, call.part)
        : send(context, { ...call, decode }));
      for (const [row, answer] of answers.entries())
        computed[call.positions?.[row] ?? row] = { answer, version };
    });
    return computed;
  });

  // Respond
  const answers = found.map(({ answer }) => answer);
  runner.record?.(answers, request);
  return { answers, version: found[0]?.version ?? target.model.currentVersion };
}

function send<T>(context: ModelContext, call: UnaryCall<T>): Promise<T[]> {
  return inTurn(context, call, async (memory) => {
    // Encode
    const message = await placeInputs(context, call, memory);

    // Infer
    const response = await infer(context, message);

    // Decode
    return call.decode(response, (inputs) => infer(context, { ...message, inputs }));
  });
}

const batchers = new WeakMap<Merger<unknown>, Batcher<unknown>>();

function batcherOf({
  merger,
}: {
  merger?: Merger<unknown> | undefined;
}): Batcher<unknown> | undefined {
  if (merger && !batchers.has(merger)) batchers.set(merger, new Batcher(merger, send));
  return merger && batchers.get(merger);
}
