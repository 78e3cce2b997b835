// From inputs to results, the same for a route, a batch, a job and a trial.
import { parseRequest } from '@conch/core';
import type { Scope, ServedModel } from '@conch/pipeline';
import { jsonText } from '@conch/tensor/json';
import type { z } from 'zod';
import { type InputKind, type Inputs, inputKindOf } from './contract.ts';
import { type Answerer, type Result, taskOf } from './task.ts';

export function inputKindFor(model: ServedModel): InputKind {
  return inputKindOf(taskOf(model).contract, model.settings);
}

/**
 * `query` holds the task's options, as a URL or JSON has them. Throws if one is wrong. An option may
 * name another model, which must be among those `granted` to the caller.
 */
export function answererFor(
  model: ServedModel,
  query: object,
  granted: readonly ServedModel[] = [],
): Answerer {
  const task = taskOf(model);
  const given = typed(query, task.contract.options);
  if (task.answerer) return task.answerer(model as never, given);
  return resultsFor(model, parseRequest(task.contract.options, given), granted);
}

/** The same, for options that are parsed already. */
export function resultsFor(
  model: ServedModel,
  // Neither shapes an answer, so neither may reach a cache key.
  { model: _model, use_cache: _useCache, ...options }: Record<string, unknown>,
  granted: readonly ServedModel[],
): (inputs: readonly Inputs[InputKind][], scope: Scope) => Promise<Result[]> {
  const { result = (answer) => answer as Result, compose } = taskOf(model);
  const run = compose?.(model as never, options, granted);
  return async (inputs, scope) => {
    const { answers, origin } = await (run?.(inputs as never, scope) ??
      model.run(inputs, options, scope));
    return answers.map((answer) => result(answer, origin, options));
  };
}

/** Reads as JSON each text that its option does not take as it is. `stop=5` still means the text "5". */
function typed(query: object, { shape }: z.ZodObject): object {
  const read = ([key, text]: [string, unknown]): [string, unknown] => {
    if (typeof text !== 'string' || !Object.hasOwn(shape, key)) return [key, text];
    const takes = (value: unknown): boolean => shape[key].safeParse(value).success;
    try {
      const parsed: unknown = JSON.parse(text);
      return [key, !takes(text) || (Array.isArray(parsed) && takes(parsed)) ? parsed : text];
    } catch {
      return [key, text];
    }
  };
  return Object.fromEntries(Object.entries(query).map(read));
}

export function resultJson(result: Result): string {
  return typeof result === 'string' ? result : jsonText(result);
}
