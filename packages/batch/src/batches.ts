import type { Readable } from 'node:stream';
import { Semaphore } from '@conch/core';
import type { BatchSummary } from '@conch/core/api';
import type { Settings } from '@conch/core/settings';
import { contractOf } from '@conch/tasks/contracts';
import type { ReadRequest } from './items/context.ts';
import { Disk } from './items/disk.ts';
import type { Item } from './items/item.ts';
import { readItems } from './items/read.ts';
import type { Row } from './rows/row.ts';
import type { Capacity, RunOptions } from './run/executor.ts';
import { runItems } from './run/loop.ts';

/** What all batches and jobs of a process share: disk for their uploads, and limits on their running items. */
export class Batches {
  readonly #settings: Settings;
  readonly #disk: Disk;
  readonly #tableMemory: Semaphore;
  readonly #capacity: Capacity;

  constructor(settings: Settings) {
    const { batch } = settings;
    this.#settings = settings;
    this.#disk = new Disk(batch);
    this.#tableMemory = new Semaphore(batch.table_memory);
    this.#capacity = {
      calls: new Semaphore(batch.total_concurrency),
      bytes: new Semaphore(batch.total_memory),
    };
  }

  /** An item that cannot be read carries its own error. An upload that cannot be read throws. */
  read(body: Readable, request: ReadRequest): AsyncGenerator<Item> {
    return readItems(body, request, {
      settings: this.#settings,
      disk: this.#disk,
      tableMemory: this.#tableMemory,
    });
  }

  /** The rows as the bytes of a Parquet file. */
  async *toParquet(
    rows: AsyncIterable<Row | BatchSummary>,
    task: string,
  ): AsyncGenerator<Uint8Array> {
    yield* (await import('./rows/parquet.ts')).writeParquet(
      rows,
      contractOf(task)?.result,
      this.#disk,
    );
  }

  /** One row for each item. Leaving early stops the work. If `items` throws, so does this, last. */
  run(items: AsyncIterable<Item> | Iterable<Item>, options: RunOptions): AsyncGenerator<Row> {
    return runItems(items, options, this.#settings, this.#capacity);
  }
}
