import { fork } from 'node:child_process';
import { ConchError, type ErrorCode, formatDuration } from '@conch/core';
import type { Chunks } from '../chunks.ts';
import { countDecompressed, type ReadContext, reserveTableMemory } from '../context.ts';
import type { ScratchFile } from '../disk.ts';
import { type Entry, sizeOf } from '../item.ts';
import type { DecodeOptions, DecoderReply } from './protocol.ts';

const megabyte = 1024 * 1024;

/** A Parquet file's index is at its end, so no row is read before all of it has arrived. */
export async function* readParquet(body: Chunks, context: ReadContext): AsyncGenerator<Entry> {
  const file = await context.disk.save(body);
  let decoder: Decoder | undefined;
  let release: (() => void) | undefined;
  try {
    decoder = startDecoder(file, context);
    for (let reply = await decoder.receive(); !('done' in reply); reply = await decoder.next()) {
      if ('error' in reply) {
        const { code, message, param } = reply.error;
        throw new ConchError(code as ErrorCode, message, { param: param ?? undefined });
      }
      if ('largest' in reply) {
        const { number, bytes } = reply.largest;
        const name = `Parquet file's row group ${number}`;
        release = await reserveTableMemory(context, { name, size: bytes, held: bytes });
        continue;
      }
      for (const entry of reply.entries) {
        // Counted by row, since any number of rows can refer to one long value in a dictionary.
        countDecompressed(context, sizeOf(entry), 'decompressed');
        yield entry;
      }
    }
  } finally {
    decoder?.stop();
    release?.();
    await file.close();
  }
}

interface Decoder {
  receive(): Promise<DecoderReply>;
  /** Asks for a reply, and receives it. */
  next(): Promise<DecoderReply>;
  stop(): void;
}

/**
 * Decoding a row group blocks for up to seconds, and a damaged page can make it loop or exhaust the
 * heap. A worker thread's heap limit does not contain one huge allocation, so this uses a process.
 */
function startDecoder(file: ScratchFile, context: ReadContext): Decoder {
  const { settings, signal } = context;
  const { table_memory } = settings.batch;
  const options: DecodeOptions = {
    column: context.options.column,
    wantsImages: context.input === 'image',
    itemLimit: settings.limits.body,
    footerLimit: table_memory,
  };
  // A string can take twice its UTF-8 bytes, and the library copies its arrays of values.
  const heapMegabytes = 128 + Math.ceil((4 * table_memory) / megabyte);
  const child = fork(new URL('./decoder-main.js', import.meta.url), [JSON.stringify(options)], {
    execArgv: [`--max-old-space-size=${heapMegabytes}`, '--max-semi-space-size=4'],
    stdio: ['ignore', 'ignore', 'ignore', 'ipc', file.fd],
    serialization: 'advanced',
  });

  let failure: unknown;
  let waiting: { resolve(reply: DecoderReply): void; reject(error: unknown): void } | undefined;
  const fail = (error: unknown): void => {
    failure ??= error;
    waiting?.reject(failure);
  };
  const abort = (): void => fail(signal.reason);
  const damaged = (symptom: string): void =>
    fail(new ConchError('invalid_request', `The Parquet file may be damaged: ${symptom}.`));
  child.on('message', (reply: DecoderReply) => waiting?.resolve(reply));
  child.on('error', fail);
  child.on('exit', (code, killedBy) =>
    killedBy === 'SIGABRT' || killedBy === 'SIGTRAP'
      ? damaged('decoding it took more memory than its index declares')
      : fail(new Error(`The Parquet decoder ended with ${killedBy ?? code}`)),
  );
  signal.addEventListener('abort', abort);

  const receive = (): Promise<DecoderReply> => {
    signal.throwIfAborted();
    // No less than half a minute, since `limits.timeout` may be tuned to a fast model.
    const timeout = Math.max(settings.limits.timeout, 30_000);
    const timer = setTimeout(damaged, timeout, `a row group took over ${formatDuration(timeout)}`);
    return new Promise<DecoderReply>((resolve, reject) => {
      waiting = { resolve, reject };
      if (failure) reject(failure);
    }).finally(() => clearTimeout(timer));
  };
  return {
    receive,
    next() {
      // If the process has ended, its exit reports that.
      child.send('next', () => {});
      return receive();
    },
    stop() {
      signal.removeEventListener('abort', abort);
      child.kill('SIGKILL');
    },
  };
}
