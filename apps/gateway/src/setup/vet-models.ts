import { isDeepStrictEqual } from 'node:util';
import { ConchError, type ErrorCode } from '@conch/core';
import type { Settings } from '@conch/core/settings';
import type { Pipeline, ServedModel } from '@conch/pipeline';
import { inputKindFor } from '@conch/tasks';
import { tryModel } from '@conch/tasks/trial';

/** What settings can cause. A backend that is away, slow or busy says nothing about them. */
const mistakes: readonly ErrorCode[] = ['model_mismatch', 'model_not_ready', 'model_not_found'];

/** For a reload: why `fresh` would break a model that works now, with a sentence for each. */
export async function vetModels(pipeline: Pipeline, fresh: Settings): Promise<string[]> {
  const mistakeOf = async (model: ServedModel): Promise<string | undefined> => {
    const trial = { backend: pipeline.backend, photo: undefined, timeoutMs: fresh.limits.timeout };
    try {
      // Only a real answer shows some wrong presets. Made-up tensors might change a model's state.
      await (inputKindFor(model) === 'tensors' ? model.check() : tryModel(model, trial));
      return undefined;
    } catch (error) {
      const { code, message } = ConchError.from(error);
      return mistakes.includes(code) ? message : undefined;
    }
  };

  const dropped = pipeline.models.filter(({ name }) => !Object.hasOwn(fresh.models, name));
  const problems = Object.entries(fresh.models).map(async ([name, settings]) => {
    const current = pipeline.models.find((model) => model.name === name);
    if (current && isDeepStrictEqual(current.settings, settings)) return [];
    // A new name beside one that has gone may be that one, misspelt.
    const replaced = current ? [current] : dropped;
    const mistake = replaced.length > 0 && (await mistakeOf(pipeline.serve(name, settings)));
    if (!mistake) return [];
    return (await Promise.all(replaced.map(mistakeOf))).includes(undefined) ? [mistake] : [];
  });
  return (await Promise.all(problems)).flat();
}
