import type { KeyPart } from '@conch/cache';
import { metrics, recording } from '@conch/telemetry';
import { InputError } from '../input-error.ts';
import { ModelContext } from '../model-context.ts';
import { hashKeys } from './steps.ts';

export interface Versioned<Answer> {
  answer: Answer;
  /** Of the model that gave it. */
  version: string;
}

/** An answer for each input, from the cache where it can. `compute` makes the rest, and identical requests share it. */
export async function throughCache<Input, Answer>(
  request: ModelContext,
  inputs: readonly Input[],
  keys: readonly (KeyPart[] | undefined)[],
  compute: (missing: readonly Input[], context: ModelContext) => Promise<Versioned<Answer>[]>,
): Promise<Versioned<Answer>[]> {
  const { target, scope } = request;
  if (!keys.every((key) => key !== undefined)) return compute(inputs, request);
  if (!target.cache || !scope.useCache) {
    scope.cacheStatus = 'bypass';
    return compute(inputs, request);
  }

  // The phase lasts until the answers are found, or until their computing starts.
  let start: number | undefined = performance.now();
  const endPhase = (): void => {
    if (start !== undefined) scope.book('cache', start);
    start = undefined;
  };
  const size = keys.flat().reduce((sum, part) => sum + part.length, 0);
  const digests = await request.step(hashKeys, [keys], size);
  // A worker's time is booked already.
  if (size > hashKeys.inlineSize) start = performance.now();

  const found = await target.cache.resolve<Versioned<Answer>>(digests, {
    signal: scope.signal,
    async compute(positions, signal) {
      endPhase();
      const missing = positions.map((position) => inputs[position] as Input);
      const shared = new ModelContext(target, scope, scope.under(signal));
      const values = await compute(missing, shared).catch((error: unknown) => {
        throw error instanceof InputError ? error.at(positions[error.index] as number) : error;
      });
      // The keys name the version that was expected.
      return {
        values,
        keep: values.every(({ version }) => version === target.model.currentVersion),
      };
    },
  });
  endPhase();

  if (recording.on)
    for (const { source } of found) metrics.cacheResults.of(scope.model, source).add();
  // If the model changed under this request, two versions' answers must not be mixed.
  const mixed = found.some(({ value }) => value.version !== found[0]?.value.version);
  const computed = mixed ? found.length : found.filter(({ source }) => source === 'backend').length;
  scope.cacheStatus = computed === 0 ? 'hit' : computed === found.length ? 'miss' : 'partial';
  return mixed ? compute(inputs, request) : found.map(({ value }) => value);
}
