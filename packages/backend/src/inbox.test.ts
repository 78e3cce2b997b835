import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import { enough, Inbox } from './inbox.ts';

const failure = new Error('The source failed.');

function open(...items) {
  const onLeave = vi.fn();
  const inbox = new Inbox(onLeave);
  for (const item of items) inbox.push(item);
  const batches = [];
  return { inbox, onLeave, batches, read: () => inbox.read((batch) => void batches.push(batch)) };
}

test('items come in order, and those of one turn as one batch', async () => {
  const { inbox, onLeave, batches, read } = open('a');
  const reading = read();
  inbox.push('b');
  inbox.push('c');
  await nextTurn();
  inbox.push('d');
  inbox.end();
  await reading;
  expect(batches).toEqual([['a'], ['b', 'c'], ['d']]);
  expect(onLeave).not.toHaveBeenCalled();
});

test('an error follows the items before it, and nothing follows the first ending', async () => {
  const { inbox, batches, read } = open('a');
  inbox.end(failure);
  inbox.push('b');
  inbox.end();
  await expect(read()).rejects.toBe(failure);
  expect(batches).toEqual([['a']]);
});

test('the first item is awaited and left unread, even with an error behind it', async () => {
  const { inbox, batches, read } = open();
  const first = inbox.first();
  inbox.push('a');
  inbox.end(failure);
  expect(await first).toBe('a');
  await expect(read()).rejects.toBe(failure);
  expect(batches).toEqual([['a']]);
});

test('with no first item, the ending stands in for it', async () => {
  const [empty, failed] = [open().inbox, open().inbox];
  empty.end();
  failed.end(failure);
  expect(await empty.first()).toBeUndefined();
  await expect(failed.first()).rejects.toBe(failure);
});

test('a reader who has enough stops the source, and gets no more', async () => {
  const { inbox, onLeave } = open('a');
  const take = vi.fn(() => enough);
  await inbox.read(take);
  inbox.push('b');
  await nextTurn();
  expect(take).toHaveBeenCalledOnce();
  expect(onLeave).toHaveBeenCalledOnce();
});

test('a reader who has enough is spared a later error, and stops no source that has ended', async () => {
  const { inbox, onLeave } = open('a');
  inbox.end(failure);
  await inbox.read(() => enough);
  expect(onLeave).not.toHaveBeenCalled();
});

test("a reader who throws stops its own source and nobody else's", async () => {
  const [own, other] = [open(), open()];
  const failing = own.inbox.read(() => {
    throw failure;
  });
  const reading = other.read();
  own.inbox.push('a');
  other.inbox.push('b');
  other.inbox.end();
  await expect(failing).rejects.toBe(failure);
  await reading;
  expect(own.onLeave).toHaveBeenCalledOnce();
  expect(other.batches).toEqual([['b']]);
});
