import type { Readable } from 'node:stream';
import { ConchError, Semaphore } from '@conch/core';
import type { BatchSummary } from '@conch/core/api';
import type { Settings } from '@conch/core/settings';
import { contractOf } from '@conch/tasks/contracts';
import type { ReadRequest, ReadResources } from './items/context.ts';
import { Disk } from './items/disk.ts';
import type { Item } from './items/item.ts';
import { readBody } from './items/sources.ts';
import { spool } from './items/spool.ts';
import { receive } from './items/upload.ts';
import type { Row } from './rows/row.ts';
import type { Capacity, RunOptions } from './run/executor.ts';
import { runItems } from './run/loop.ts';

/** What all batches and jobs of a process share: disk for their uploads, and limits on their running items. */
export class Batches {
  readonly #resources: ReadResources;
  readonly #capacity: Capacity;

  constructor(settings: Settings) {
    const { batch } = settings;
    const tableMemory = new Semaphore(batch.table_memory);
    this.#resources = { settings, disk: new Disk(batch), tableMemory };
    this.#capacity = {
      calls: new Semaphore(batch.total_concurrency),
      bytes: new Semaphore(batch.total_memory),
    };
  }

  /** An item that cannot be read carries its own error. An upload that cannot be read throws. */
  async *read(body: Readable, request: ReadRequest): AsyncGenerator<Item> {
    const { settings, disk } = this.#resources;
    const release = disk.admit();
    const finished = new AbortController();
    const signal = AbortSignal.any([request.signal, finished.signal]);
    const chunks = spool(receive(body, request.headers, signal, settings), disk);
    try {
      const context = { ...request, ...this.#resources, signal, decompressed: 0 };
      let index = 0;
      for await (const entry of readBody(chunks, context)) yield { index: index++, ...entry };
      if (index === 0) throw new ConchError('invalid_request', 'The upload holds no items.');
    } finally {
      finished.abort();
      release();
      await chunks.return(undefined);
    }
  }

  /** The rows as the bytes of a Parquet file. */
  async *toParquet(
    rows: AsyncIterable<Row | BatchSummary>,
    task: string,
  ): AsyncGenerator<Uint8Array> {
    const { writeParquet } = await import('./rows/parquet.ts');
    yield* writeParquet(rows, contractOf(task)?.result, this.#resources.disk);
  }

  /** One row for each item. Leaving early stops the work. If `items` throws, so does this, last. */
  run(items: AsyncIterable<Item> | Iterable<Item>, options: RunOptions): AsyncGenerator<Row> {
    return runItems(items, options, this.#resources.settings, this.#capacity);
  }
}
