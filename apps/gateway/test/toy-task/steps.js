import { isMainThread } from 'node:worker_threads';
import { stepsIn } from '@conch/pipeline/steps';
import { readNumbers } from '@conch/tensor';

export const read = stepsIn(import.meta.url)('decode', (output, unit) => ({
  count: readNumbers(output)[0],
  unit,
  thread: isMainThread ? 'main' : 'worker',
}));
