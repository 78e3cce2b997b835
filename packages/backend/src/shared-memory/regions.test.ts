import { expect, test } from 'vitest';
import { Regions } from './regions.ts';

/** Its file is gone, as that of a discarded slot is, so it looks like an orphan. */
const name = `conch-${'0'.repeat(16)}-${'0'.repeat(12)}`;

/** The server lists the region until it is removed and `inUse` is false, as Triton does from 2.53 on. */
async function discard(abandoned, inUse = () => false) {
  const removed = [];
  const regions = new Regions(async ({ path }, request) => {
    if (path.endsWith('Unregister')) removed.push(request.name);
    return { regions: removed.length === 0 || inUse() ? { [name]: {} } : {} };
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
  expect([removed, regions.abandoned.size]).toEqual([[], 1]);

  await regions.noteAnswer(10_000);
  expect([removed, regions.abandoned.size]).toEqual([[name], 0]);
});

test('an abandoned region counts until the server has really unmapped it', async () => {
  let inUse = true;
  const { regions, removed } = await discard(true, () => inUse);
  await regions.noteAnswer(0);
  await regions.noteAnswer(1000);
  expect([removed, regions.abandoned.size]).toEqual([[name], 1]);
  inUse = false;
  await regions.noteAnswer(2000);
  expect(regions.abandoned.size).toBe(0);
});

test('an abandoned region does not outlast the connection', async () => {
  const { regions, removed } = await discard(true);
  await regions.unregisterAll();
  expect(removed).toEqual([name]);
});
