import { nearest, quote, SetupError } from '@conch/core';
import {
  chatRequest,
  classifyOptions,
  completionRequest,
  detectOptions,
  embeddingOptions,
  promptOptions,
} from '@conch/core/api';

const optionsByTask = new Map<string | undefined, object>([
  ['detect', detectOptions.shape],
  ['classify', classifyOptions.shape],
  ['embed', embeddingOptions.shape],
  ['generate', { ...chatRequest.shape, ...completionRequest.shape, ...promptOptions.shape }],
]);

/** What the command itself supplies. */
const reserved = ['model', 'messages', 'prompt', 'stream', 'stream_options'];

/** Reads NAME=VALUE pairs. Conch judges the values, but would pass over a misspelt name in silence. */
export function taskOptions(pairs: string[], task: string | undefined): Record<string, string> {
  const known = [...Object.keys(optionsByTask.get(task) ?? {}), 'ordered', 'use_cache'].filter(
    (name) => !reserved.includes(name),
  );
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
