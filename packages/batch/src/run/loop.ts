import { setMaxListeners } from 'node:events';
import { freeBytes } from '@conch/core';
import type { Settings } from '@conch/core/settings';
import { Condition } from '../condition.ts';
import type { Item } from '../items/item.ts';
import type { ItemOutcome, Row } from '../rows/row.ts';
import { type Capacity, Executor, type RunOptions } from './executor.ts';
import { type Group, Groups } from './groups.ts';
import { Window } from './window.ts';

/** Groups read in one go. Switching between reading and running for each one costs CPU cache misses. */
const groupsAhead = 4;

export async function* runItems(
  items: AsyncIterable<Item> | Iterable<Item>,
  options: RunOptions,
  settings: Settings,
  capacity: Capacity,
): AsyncGenerator<Row> {
  const stop = new AbortController();
  const { signal } = stop;
  const follow = (): void => stop.abort(options.signal.reason);
  setMaxListeners(0, signal);
  const executor = new Executor({ ...options, signal }, settings, capacity);
  const window = new Window(options.ordered, settings.batch.memory);
  const changed = new Condition();
  const groups = new Groups(options.plan);
  let running = 0;
  let launchIsDue = false;
  let ending: { error?: unknown } | undefined;

  const hasRoom = (): boolean => running < executor.limit.calls && !signal.aborted;
  const launch = (launched: Group): void => {
    running++;
    executor.settle(launched.map(({ item }) => item)).then(
      (outcomes) => {
        for (const [at, { item, place }] of launched.entries()) {
          window.fill(place, outcomes[at] as ItemOutcome);
          if ('bytes' in item.content) freeBytes(item.content.bytes);
        }
        running--;
        advance();
        changed.notifyAll();
      },
      (error: unknown) => stop.abort(error),
    );
  };
  /** A group that is not full goes once the items that have already arrived are in it. */
  const advance = (): void => {
    while (groups.waiting > 0 && hasRoom()) launch(groups.take() as Group);
    if (!groups.hasOpen || launchIsDue) return;
    launchIsDue = true;
    setImmediate(() => {
      launchIsDue = false;
      if (!groups.hasOpen || !hasRoom()) return;
      groups.close();
      advance();
    });
  };
  const feed = async (): Promise<void> => {
    for await (const item of items) {
      const place = window.add(item);
      if ('error' in item.content) {
        window.fill(place, item.content);
        changed.notifyAll();
      } else {
        groups.add(item, place);
        advance();
      }
      if (groups.waiting >= groupsAhead)
        while (groups.waiting > 0 && !signal.aborted) await changed.wait();
      while (window.isFull && !signal.aborted) await changed.wait();
      if (signal.aborted) return;
    }
  };
  const end = (how: { error?: unknown }): void => {
    ending = how;
    changed.notifyAll();
  };

  options.signal.throwIfAborted();
  options.signal.addEventListener('abort', follow);
  signal.addEventListener('abort', changed.notifyAll);
  feed().then(
    () => end({}),
    (error: unknown) => end({ error }),
  );
  try {
    while (!ending || !window.isEmpty) {
      signal.throwIfAborted();
      const row = window.take();
      if (row) {
        changed.notifyAll();
        yield row;
      } else await changed.wait();
    }
    signal.throwIfAborted();
    if ('error' in ending) throw ending.error;
  } finally {
    options.signal.removeEventListener('abort', follow);
    stop.abort();
  }
}
