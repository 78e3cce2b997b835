import { setImmediate } from 'node:timers/promises';
import { ConchError } from '@conch/core';
import { expect, test } from 'vitest';
import { settingsSchema } from '../../core/src/settings/schema.ts';
import { Batches } from '../src/index.ts';

/** Runs endless texts through `answer`, and counts how many were read. */
function start(answer, { settings = {}, ...options } = {}) {
  const progress = { read: 0 };
  function* items() {
    for (;;) yield { index: progress.read, id: null, content: { text: String(progress.read++) } };
  }
  const plan = {
    model: { settings: {} },
    fullGroup: () => ({ items: 1, bytes: 0 }),
    answer: async ([{ text }], scope) => [await answer(text, scope)],
  };
  const { signal } = new AbortController();
  const batches = new Batches(settingsSchema('.').parse(settings));
  return {
    progress,
    rows: batches.run(items(), { plan, ordered: true, useCache: false, signal, ...options }),
  };
}

test.each([
  ['count', {}, 1024],
  ['bytes', { batch: { memory: '10KB' } }, 20],
])('rows behind a slow item are bounded in %s', async (_, settings, most) => {
  const slow = Promise.withResolvers();
  const { progress, rows } = start((text) => (text === '0' ? slow.promise : 'x'.repeat(1000)), {
    settings,
  });
  const first = rows.next();
  for (let turn = 0; turn < 2000; turn++) await setImmediate();
  expect(progress.read).toBeGreaterThan(9);
  expect(progress.read).toBeLessThanOrEqual(most);
  slow.resolve('late');
  expect((await first).value).toMatchObject({ index: 0, result: 'late' });
  await rows.return();
});

test('an outage is waited out if there is someone to wait', async () => {
  let away = true;
  const answer = (text) =>
    away ? Promise.reject(new ConchError('backend_unavailable', 'Away.')) : text;
  const failing = start(answer).rows;
  expect((await failing.next()).value.error.code).toBe('backend_unavailable');
  await failing.return();

  const { rows } = start(answer, {
    async onOutage() {
      away = false;
    },
  });
  expect((await rows.next()).value.result).toBe('0');
  await rows.return();
});

test('an item that timed out while it gave way to others is tried again', async () => {
  let attempts = 0;
  const answer = async (text, scope) => {
    if (text === '0' && attempts++ === 0)
      await scope.time(
        'queue',
        () =>
          new Promise((_, reject) =>
            scope.signal.addEventListener('abort', () => reject(scope.signal.reason)),
          ),
      );
    return String(scope.priority);
  };
  const { rows } = start(answer, { settings: { limits: { timeout: '200ms' } } });
  expect([(await rows.next()).value.result, attempts]).toEqual(['2', 2]);
  await rows.return();
});
