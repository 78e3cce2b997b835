import { expect, test } from 'vitest';
import { Regions } from './regions.ts';

/** Its file is gone, as that of a discarded slot is, so it looks like an orphan. */
const name = `conch-${'0'.repeat(16)}-${'0'.repeat(12)}`;

async function discard(abandoned) {
  const removed = [];
  const regions = new Regions(async ({ path }, request) => {
    if (path.endsWith('Unregister')) removed.push(request.name);
    return { regions: { [name]: {} } };
  });
  const file = { name, byteLength: 100, abandoned };
  await regions.register(file);
  await regions.unregister(file);
  return { regions, removed };
}

test('a region whose calls were answered goes at once', async () => {
  expect((await discard(false)).removed).toEqual([name]);
});

test('an abandoned region stays until its server has been answering for a while', async () => {
  const { regions, removed } = await discard(true);
  await regions.noteAnswer(0);
  regions.noteSilence();
  await regions.noteAnswer(9000);
  await regions.noteAnswer(9100);
  if (process.platform === 'linux') await regions.unregisterOrphans();
  expect([removed, regions.abandonedBytes]).toEqual([[], 100]);

  await regions.noteAnswer(10_000);
  expect([removed, regions.abandonedBytes]).toEqual([[name], 0]);
});

test('an abandoned region does not outlast the connection', async () => {
  const { regions, removed } = await discard(true);
  await regions.unregisterAll();
  expect(removed).toEqual([name]);
});
