import { Cache } from '@conch/cache';
import { ConchError } from '@conch/core';
import { expect, test } from 'vitest';
import { photoGroup } from './photo-group.ts';

const megabyte = 1024 * 1024;

function groupFor(side, maxBatchSize = 8) {
  const size = { width: side, height: side };
  const image = { size, step: size, batched: true, maxByteLength: 12 * side * side };
  return photoGroup({ maxBatchSize }, { image, outputs: [], reader: () => {} });
}

/** Sends two photos in a call that fails with `code`, while another caller waits for the second. */
async function fateOfCompanion(code) {
  const cache = await Cache.open({ memoryBytes: megabyte, redis: undefined, waitMs: 5 });
  const { signal } = new AbortController();
  const find = (keys, compute) => cache.resolve({ keys, ttlMs: 1000, signal, compute });
  const run = {
    limits: { tensor_memory: 512 * megabyte },
    exchange: () => Promise.reject(new ConchError(code, 'It failed.')),
    cachedEach: (inputs, compute) =>
      find(
        inputs.map(([, photo]) => photo),
        (positions) => compute(positions, run),
      ),
  };
  const inputs = ['bad', 'good'].map((photo) => ({ photo, options: {} }));
  const [shared, alone] = await Promise.allSettled([
    groupFor(32).run(inputs, run),
    find(['good'], async () => ({ values: ['its own answer'], keep: true })),
  ]);
  expect(shared.status).toBe('rejected');
  return alone.value?.[0].value ?? alone.reason.code;
}

test.each(['invalid_image', 'backend_error', 'model_mismatch', 'worker_failed', 'internal_error'])(
  "one photo's %s does not reach a caller who waits for its companion",
  async (code) => expect(await fateOfCompanion(code)).toBe('its own answer'),
);

test.each(['backend_unavailable', 'model_not_ready', 'overloaded'])(
  '%s is no fault of a photo, and reaches everyone',
  async (code) => expect(await fateOfCompanion(code)).toBe(code),
);

test.each([
  [32, 8, 512, 4],
  [32, 2, 512, 2],
  [640, 8, 512, 2],
  [640, 8, 38, 2],
  [640, 8, 37, 1],
  [640, 8, 1, 1],
])('a side of %i, batches of %i and %i MB give groups of %i', (side, most, memory, size) => {
  expect(groupFor(side, most).sizeWithin(memory * megabyte)).toBe(size);
});
