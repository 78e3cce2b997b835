import { expect, test } from 'vitest';
import { RecentLog } from './recent-log.ts';

test.each([
  [1, 1000],
  [10_000, 100],
])('of lines %i characters long, it keeps the last %i', (length, kept) => {
  const log = new RecentLog();
  log.add({ lines: Array(3000).fill('x'.repeat(length)), dropped: 0 });
  expect(log.after(0)).toHaveLength(kept);
  expect(log.after(0).at(-1).id).toBe(3000);
});

test('dropped lines leave a gap, and an id from before a restart gets everything', () => {
  const log = new RecentLog();
  log.add({ lines: ['a'], dropped: 0 });
  log.add({ lines: ['b'], dropped: 5 });
  expect(log.after(1)).toEqual([{ id: 7, json: 'b' }]);
  expect(log.after(7)).toEqual([]);
  expect(log.after(99)).toHaveLength(2);
});
