import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { gatherRequestLines } from './request-lines.ts';

const line = (id, msg = 'Request') => `${JSON.stringify({ id, msg })}\n`;
let written: string[];
let log: ReturnType<typeof gatherRequestLines>;
let onExit: () => void;

beforeEach(() => {
  vi.useFakeTimers();
  vi.spyOn(process, 'prependListener').mockImplementation((_event, listener) => {
    onExit = listener;
    return process;
  });
  written = [];
  log = gatherRequestLines({ write: (text) => written.push(text) }, 3 * line(1).length);
});

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

test('a line after a quiet spell goes at once, and those that follow it go together', () => {
  for (const id of [1, 2, 3]) log.write(line(id));
  expect(written).toEqual([line(1)]);
  vi.advanceTimersByTime(100);
  log.write(line(4));
  vi.advanceTimersByTime(200);
  log.write(line(5));
  expect(written).toEqual([line(1), line(2) + line(3), line(4), line(5)]);
});

test('no write has more bytes than a pipe takes whole', () => {
  for (const id of [1, 2, 3, 4, 5]) log.write(line(id));
  expect(written).toEqual([line(1), line(2) + line(3) + line(4)]);
});

test('any other line, and the end of the process, write what is held', () => {
  for (const text of [line(1), line(2), line(3, 'Failed'), line(4)]) log.write(text);
  expect(written).toEqual([line(1), line(2) + line(3, 'Failed')]);
  onExit();
  expect(written.at(-1)).toBe(line(4));
});
