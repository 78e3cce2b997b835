import { ConchError } from '@conch/core';
import { expect, test, vi } from 'vitest';
import { Cache } from './cache.ts';
import { openForeignEntry, packEntry } from './entry.ts';
import { hashKey } from './key.ts';

const open = (memoryBytes = 1e6) => Cache.open({ memoryBytes, redis: undefined, waitMs: 5 });
const settle = () => new Promise((resolve) => setImmediate(resolve));

/** A lookup whose values are its keys in capitals, unless `work` throws. */
function lookup(keys, { work = async () => {}, keep = true, ttlMs = 60_000 } = {}) {
  const caller = new AbortController();
  const computed = [];
  return {
    keys,
    ttlMs,
    computed,
    signal: caller.signal,
    leave: () => caller.abort(new ConchError('caller_left', 'Gone.')),
    async compute(positions, signal) {
      computed.push(...positions.map((position) => keys[position]));
      await work(signal);
      return { values: positions.map((position) => keys[position].toUpperCase()), keep };
    },
  };
}

test('computes only what is new, once each, and keeps every position', async () => {
  const cache = await open();
  await cache.resolve(lookup(['b']));
  const second = lookup(['a', 'b', 'c', 'a']);
  const found = await cache.resolve(second);
  expect(found.map(({ value, source }) => `${value} ${source}`)).toEqual([
    'A backend',
    'B memory',
    'C backend',
    'A backend',
  ]);
  expect(second.computed).toEqual(['a', 'c']);
});

test('callers share a flight, which lives until the last one leaves', async () => {
  const cache = await open();
  let flightSignal;
  const work = (signal) => {
    flightSignal = signal;
    return new Promise((_, reject) =>
      signal.addEventListener('abort', () => reject(signal.reason)),
    );
  };
  const callers = [lookup(['a'], { work }), lookup(['a'], { work })];
  const outcomes = Promise.allSettled(callers.map((caller) => cache.resolve(caller)));
  await settle();
  expect(callers.map(({ computed }) => computed)).toEqual([['a'], []]);

  callers[0].leave();
  expect(flightSignal.aborted).toBe(false);
  callers[1].leave();
  expect(flightSignal.aborted).toBe(true);
  expect((await cache.resolve(lookup(['a'])))[0].value).toBe('A');
  expect((await outcomes).map(({ reason }) => reason.code)).toEqual(['caller_left', 'caller_left']);
});

test('the caller who started a flight may leave, but keeps its memory until it lands', async () => {
  const cache = await open();
  const landing = Promise.withResolvers();
  const first = lookup(['a'], { work: () => landing.promise });
  const firstEnded = vi.fn();
  const ended = cache.resolve(first).catch(firstEnded);
  const second = cache.resolve(lookup(['a']));
  first.leave();
  await settle();
  expect(firstEnded).not.toHaveBeenCalled();
  landing.resolve();
  expect((await second)[0].value).toBe('A');
  await ended;
});

test.each([
  ['invalid_request', 'fulfilled'],
  ['backend_error', 'fulfilled'],
  ['model_mismatch', 'fulfilled'],
  ['worker_failed', 'fulfilled'],
  ['internal_error', 'fulfilled'],
  ['backend_unavailable', 'rejected'],
  ['model_not_ready', 'rejected'],
  ['overloaded', 'rejected'],
])("another caller's %s leaves a sharer %s, and is not stored", async (code, status) => {
  const cache = await open();
  const failing = lookup(['a', 'bad'], { work: () => Promise.reject(new ConchError(code, 'No.')) });
  const outcomes = await Promise.allSettled([cache.resolve(failing), cache.resolve(lookup(['a']))]);
  expect(outcomes.map((outcome) => outcome.status)).toEqual(['rejected', status]);
  expect((await cache.resolve(lookup(['bad'])))[0].source).toBe('backend');
});

test('a failure on the very input that a caller shares is not tried again', async () => {
  const cache = await open();
  const failing = lookup(['a'], {
    work: () => Promise.reject(new ConchError('backend_error', 'No.')),
  });
  const outcomes = await Promise.allSettled([cache.resolve(failing), cache.resolve(lookup(['a']))]);
  expect(outcomes.map(({ status }) => status)).toEqual(['rejected', 'rejected']);
});

test.each([[{ keep: false }], [{ ttlMs: -1 }]])(
  'with %j nothing is found later',
  async (options) => {
    const cache = await open();
    await cache.resolve(lookup(['a'], options));
    expect((await cache.resolve(lookup(['a'])))[0].source).toBe('backend');
  },
);

test('the memory tier drops its oldest entries to stay within its bytes', async () => {
  const cache = await open(5000);
  const keys = ['a', 'b', 'c'].map((letter) => letter.repeat(2000));
  await cache.resolve(lookup(keys));
  expect((await cache.resolve(lookup(keys))).map(({ source }) => source)).toEqual([
    'backend',
    'memory',
    'memory',
  ]);
});

test('an entry opens with every bit of its value, and not with any bit changed or under another key', () => {
  const value = { vector: Float32Array.of(-0, Number.NaN, 1e-40), count: 2n ** 63n };
  const entry = packEntry('key', value, Date.now() + 60_000);
  expect(openForeignEntry('key', entry)).toEqual(value);
  expect(openForeignEntry('other', entry)).toBeUndefined();
  for (let at = 0; at < entry.length; at++) {
    expect(
      openForeignEntry('key', Buffer.from(entry).fill(entry[at] ^ 1, at, at + 1)),
    ).toBeUndefined();
    expect(openForeignEntry('key', entry.subarray(0, at))).toBeUndefined();
  }
});

test('keys differ however their parts are cut, typed or malformed', () => {
  const lists = [['ab'], ['a', 'b'], ['ab', ''], [Buffer.from('ab')], ['\ud800'], ['\ud801']];
  expect(new Set(lists.map(hashKey)).size).toBe(lists.length);
});
