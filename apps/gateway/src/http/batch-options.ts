import {
  chatRequest,
  classifyOptions,
  completionRequest,
  detectOptions,
  embeddingOptions,
  promptOptions,
} from '@conch/core/api';
import type { TaskName } from '@conch/core/settings';
import { z } from 'zod';
import { parseOptions } from './options.ts';

const shapes: Record<TaskName, object> = {
  detect: detectOptions.shape,
  classify: classifyOptions.shape,
  embed: embeddingOptions.shape,
  embed_image: {},
  generate: { ...chatRequest.shape, ...completionRequest.shape, ...promptOptions.shape },
  raw: {},
};

/** What a batch itself supplies. */
const supplied = ['model', 'messages', 'prompt', 'stream', 'stream_options'];

/** The options that a batch passes on to its model's task. */
export function taskOptionNames(task: TaskName): string[] {
  // `conch run` may be told of a task that is newer than itself.
  return Object.keys(shapes[task] ?? {}).filter((name) => !supplied.includes(name));
}

/** Refuses a misspelt option of the route or of the task, as the photo routes do. Values are not judged. */
export function refuseTypos(route: z.ZodObject, task: TaskName, query: object): void {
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
