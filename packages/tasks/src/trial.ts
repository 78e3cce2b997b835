import { Scope, type ServedModel } from '@conch/pipeline';
import { blankPhoto } from './blank-inputs.ts';
import { answererFor, inputKindFor, resultJson } from './results.ts';
import { type Trial, type TrialContext, taskOf } from './task.ts';

const shownLength = 80;

/** Runs a model as a request would, past the cache. Rejects with what a caller would be told. */
export async function tryModel(
  model: ServedModel,
  { timeoutMs, ...given }: Omit<TrialContext, 'scope'> & { timeoutMs: number },
): Promise<Trial> {
  await model.check();
  const scope = new Scope(timeoutMs);
  scope.useCache = false;
  try {
    return await (taskOf(model).trial ?? tryExample)(model as never, { ...given, scope });
  } finally {
    scope.end();
  }
}

export async function tryExample(
  model: ServedModel,
  { photo, scope }: TrialContext,
): Promise<Trial> {
  const { body = {} } = taskOf(model).contract.example ?? {};
  const kind = inputKindFor(model);
  const input =
    kind === 'image'
      ? (photo ?? blankPhoto())
      : 'input' in body && kind === 'text'
        ? String(body.input)
        : Buffer.from(JSON.stringify(body));
  const answer = answererFor(model, kind === 'text' ? body : {});
  const json = (await answer([input], scope, Buffer.alloc)).map(resultJson).join();
  return { outcome: `gave ${json.slice(0, shownLength)}${json.length > shownLength ? '…' : ''}` };
}
