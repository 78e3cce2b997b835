import { expect, test } from 'vitest';
import { memoOf, withMemos } from './memos.ts';

const photo = new Uint8Array(8);

test('a reused memo starts empty, and is not lent beyond its call', async () => {
  let kept = photo;
  const failing = withMemos([photo], async ([view]) => {
    kept = view;
    memoOf(view).fill(1);
    throw new Error('No answer');
  });
  await expect(failing).rejects.toThrow('No answer');
  expect(memoOf(kept)).toBeUndefined();
  const start = await withMemos([photo], async ([view]) => [...memoOf(view).subarray(0, 2)]);
  expect(start).toEqual([0, 1]);
});

test('calls for one photo share no memo, and there are sixteen in all', async () => {
  const memos = await withMemos(Array(10).fill(photo), (outer) =>
    withMemos(Array(10).fill(photo), async (inner) => [...outer, ...inner].map(memoOf)),
  );
  expect(new Set(memos.slice(0, 16).map(({ buffer }) => buffer)).size).toBe(16);
  expect(memos.slice(16)).toEqual(Array(4).fill(undefined));
});
