import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { GatheredWrites } from './gathered-writes.ts';

let written;
let writes;

beforeEach(() => {
  vi.useFakeTimers();
  written = [];
  writes = new GatheredWrites({ write: (text) => written.push(text) });
});
afterEach(() => vi.useRealTimers());

test('text leaves at once after a quiet spell, and what follows it shares a write', () => {
  for (const text of 'abc') writes.add(text);
  expect(written).toEqual(['a']);
  vi.runAllTimers();
  writes.add('d');
  expect(written).toEqual(['a', 'bc', 'd']);
});

test('much text is not held', () => {
  writes.add('a');
  writes.add('b'.repeat(20_000));
  expect(written).toHaveLength(2);
});

test('the end writes what is held, and leaves no timer', () => {
  for (const text of 'ab') writes.add(text);
  writes.end();
  expect(written).toEqual(['a', 'b']);
  expect(vi.getTimerCount()).toBe(0);
});
