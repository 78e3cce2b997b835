import { nearest, quote, SetupError } from '@conch/core';
import { taskOptionNames } from '../http/batch-options.ts';

/** Reads NAME=VALUE pairs. Conch judges the values, but passes over a name that is unlike any it knows. */
export function taskOptions(pairs: string[], task: string | undefined): Record<string, string> {
  const known = [...taskOptionNames(task ?? ''), 'ordered', 'use_cache'];
  const read = (pair: string): [string, string] => {
    const [, name, value = ''] = /^([^=]+)=(.*)$/s.exec(pair) ?? [];
    if (!name) throw new SetupError(`--option takes NAME=VALUE, but got ${quote(pair)}.`);
    // Without a task there is no such model, which Conch will say.
    if (!task || known.includes(name)) return [name, value];
    const meant = nearest(name, known);
    const advice = meant ? `Did you mean "${meant}"?` : `It has ${known.join(', ')}.`;
    throw new SetupError(`The task ${task} has no option ${quote(name)}. ${advice}`);
  };
  return Object.fromEntries(pairs.map(read));
}
