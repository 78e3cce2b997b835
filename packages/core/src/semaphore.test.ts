import { expect, test } from 'vitest';
import { Semaphore } from './semaphore.ts';

const signal = new AbortController().signal;
const settle = () => new Promise((resolve) => setImmediate(resolve));

test('admits by priority, then in order of arrival', async () => {
  const semaphore = new Semaphore(1);
  await semaphore.acquire({ signal });
  const order = [];
  const waits = [
    ['a', 1],
    ['b', 0],
    ['c', 1],
    ['d', 0],
  ].map(async ([name, priority]) => {
    await semaphore.acquire({ signal, priority });
    order.push(name);
    semaphore.release();
  });
  semaphore.release();
  await Promise.all(waits);
  expect(order).toEqual(['b', 'd', 'a', 'c']);
});

test('drops a waiter that aborts, and admits those behind it', async () => {
  const semaphore = new Semaphore(10);
  await semaphore.acquire({ signal, weight: 6 });
  const leaving = new AbortController();
  const large = semaphore.acquire({ signal: leaving.signal, weight: 8 });
  const small = semaphore.acquire({ signal, weight: 2 });
  await settle();
  expect(semaphore.waiting).toBe(2);

  leaving.abort(new Error('left'));
  await expect(large).rejects.toThrow('left');
  await small;
  expect([semaphore.used, semaphore.waiting]).toEqual([8, 0]);
});

test('lets something larger than the capacity run alone', async () => {
  const semaphore = new Semaphore(10);
  await semaphore.acquire({ signal, weight: 1 });
  const huge = semaphore.acquire({ signal, weight: 50 });
  await settle();
  expect(semaphore.used).toBe(1);
  semaphore.release(1);
  await huge;
  expect(semaphore.used).toBe(50);
});
