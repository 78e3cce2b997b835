import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Disk } from './disk.ts';
import { spool } from './spool.ts';

const [chunkCount, chunkBytes] = [200, 65_536];

beforeEach(() => vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] }));
afterEach(() => vi.useRealTimers());

/** Reads an upload that is all there, with `pauseMs(n)` after its nth chunk. Says if the disk was used. */
async function usesDisk(pauseMs) {
  const disk = new Disk({ spool: 1e9 });
  const create = vi.spyOn(disk, 'create');
  const chunks = () => Array.from({ length: chunkCount }, (_, at) => Buffer.alloc(chunkBytes, at));
  async function* upload() {
    yield* chunks();
  }
  const received = [];
  for await (const chunk of spool(upload(), disk))
    await vi.advanceTimersByTimeAsync(pauseMs(received.push(chunk)));
  expect(Buffer.concat(received).equals(Buffer.concat(chunks()))).toBe(true);
  return create.mock.calls.length > 0;
}

test('a quick reader pauses the upload, and no disk is used', async () => {
  expect(await usesDisk(() => 1)).toBe(false);
});

test('a slow reader does not, even if it never stops', async () => {
  expect(await usesDisk(() => 20)).toBe(true);
});

test('nor does a quick one that stalls', async () => {
  expect(await usesDisk((count) => (count === 100 ? 300 : 0))).toBe(true);
});
