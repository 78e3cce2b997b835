import { contractOf } from '@conch/tasks/contracts';
import { z } from 'zod';
import { parseOptions } from './options.ts';

/** The options that a batch passes on to its model's task. */
export function taskOptionNames(task: string): string[] {
  const names = Object.keys(contractOf(task)?.options.shape ?? {});
  return names.filter((name) => name !== 'model' && name !== 'use_cache');
}

/** Refuses a misspelt option of the route or of the task, as the photo routes do. Values are not judged. */
export function refuseTypos(route: z.ZodObject, task: string, query: object): void {
  // Every letter is one slip away from `n`.
  const names = [...Object.keys(route.shape), ...taskOptionNames(task)].filter(
    (name) => name !== 'n',
  );
  // `mode` is one slip away from `model`, but the API's description offers it for every task.
  const given = Object.entries(query).filter(([name]) => name !== 'mode');
  const anyValues = z.object(
    Object.fromEntries(names.map((name) => [name, z.unknown().optional()])),
  );
  parseOptions(anyValues, Object.fromEntries(given));
}
