import { expect, test } from 'vitest';
import { MemoryStore } from './memory.ts';

const text = 'a'.repeat(600);
const entries = (...ids) => ids.map((id) => [id, text]);
const storeWith = (settings) =>
  new MemoryStore({ ttl: 60_000, per_key: 3000, memory: 4000, ...settings });

test('at the total limit, the key that holds the most loses its least recently written', () => {
  const store = storeWith();
  store.put('quiet', entries('a'));
  store.put('busy', entries('a', 'b', 'c'));
  store.put('busy', entries('a'));
  store.put('new', entries('a'));
  expect(store.get('busy', ['a', 'b', 'c'])).toEqual([text, undefined, text]);
  expect([store.get('quiet', ['a']), store.get('new', ['a'])]).toEqual([[text], [text]]);
});

test('an entry expires', async () => {
  const store = storeWith({ ttl: 20 });
  store.put('key', entries('a'));
  await expect.poll(() => store.get('key', ['a'])).toEqual([undefined]);
});
