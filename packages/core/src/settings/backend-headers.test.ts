import { expect, test } from 'vitest';
import { backendHeaders } from './backend-headers.ts';

test.each([{ 'X-Key': 'a=b', other: 7 }, 'X-Key=a=b, other=7'])('%j gives two headers', (given) => {
  expect(backendHeaders.parse(given)).toEqual({ 'x-key': 'a=b', other: '7' });
});

test.each([
  ['hunter2', /NAME=VALUE/],
  [{ 'grpc-timeout': 'hunter2' }, /grpc-timeout cannot be set/],
  [{ key: 'hunter2\nmore' }, /printable ASCII/],
  ['key=', /needs a value/],
])('%j is refused, without its value', (given, message) => {
  const [issue] = backendHeaders.safeParse(given).error.issues;
  expect(issue.message).toMatch(message);
  expect(issue.message).not.toContain('hunter2');
});
