import { expect, test, vi } from 'vitest';
import { Progress } from './progress.ts';

function drawn(expected: number, columns: number): string {
  vi.useFakeTimers();
  const write = vi.fn();
  const progress = new Progress(expected, { write, columns });
  for (let index = 0; index < 1000; index++)
    progress.count({ label: 'a', error: index < 7 ? 'Bad.' : undefined });
  vi.advanceTimersByTime(10_000);
  const [line] = write.mock.lastCall;
  progress.stop();
  vi.useRealTimers();
  return line.slice('\r'.length, -'\x1b[K'.length);
}

test.each([
  [4000, 80, '██████░░░░░░░░░░░░░░░░░░  1,000/4,000  7 failed  100/s  30 s left'],
  [900, 80, '████████████████████████  1,000/1,000  7 failed  100/s  0 s left'],
  [Number.NaN, 80, '1,000 done  7 failed  100/s'],
  [4000, 9, '██████░░'],
])('draws 1,000 of %d items in %d columns', (expected, columns, line) => {
  expect(drawn(expected, columns)).toBe(line);
});
