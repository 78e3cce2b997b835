import { threadId } from 'node:worker_threads';
import { ConchError } from '@conch/core';
import { stepsIn } from '../dist/steps.js';

// A module whose start function is one `unreachable` instruction.
const trapping = Buffer.from('0061736d01000000010401600000030201000801000a05010300000b', 'hex');

const faults = {
  identify: () => threadId,
  refuse() {
    throw new ConchError('invalid_image', 'Not a photo.', { param: 'image' });
  },
  throw() {
    throw new TypeError('a bug');
  },
  trap: () => new WebAssembly.Instance(new WebAssembly.Module(trapping)),
  exit: () => process.exit(3),
};

const step = stepsIn(import.meta.url);
export const steps = Object.fromEntries(
  Object.entries(faults).map(([name, run]) => [name, step('encode', run)]),
);
