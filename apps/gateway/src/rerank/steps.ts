import { stepsIn } from '@conch/pipeline/steps';
import { readRequest } from './requests.ts';

/** Up to this size, cloning the texts back from a worker would cost as much as parsing them. */
export const read = stepsIn(import.meta.url)('read', readRequest, {
  inlineSize: 256 * 1024,
  untimed: true,
});
