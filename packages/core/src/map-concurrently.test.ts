import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { mapConcurrently } from './map-concurrently.ts';

test('keeps the order, and never runs more than its limit', async () => {
  let running = 0;
  let most = 0;
  const doubled = await mapConcurrently([3, 1, 2, 1, 1], 2, async (turns) => {
    most = Math.max(most, ++running);
    for (let turn = 0; turn < turns; turn++) await setImmediate();
    running--;
    return 2 * turns;
  });
  expect([doubled, most]).toEqual([[6, 2, 4, 2, 2], 2]);
});

test("after a failure it starts nothing, waits for the rest, and throws the earliest item's", async () => {
  const ended = [];
  const failing = mapConcurrently(['slow', 'quick', 'never'], 2, async (name) => {
    if (name === 'slow') await setImmediate();
    ended.push(name);
    throw new Error(name);
  });
  await expect(failing).rejects.toThrow('slow');
  expect(ended).toEqual(['quick', 'slow']);
});
