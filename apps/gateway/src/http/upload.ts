import type { IncomingMessage } from 'node:http';
import type { Readable } from 'node:stream';
import {
  BufferPool,
  ConchError,
  copyBytes,
  formatBytes,
  formatDuration,
  freeBytes,
  IdleTimer,
  inflaterFor,
  notInflatable,
  uploadBrokeOff,
} from '@conch/core';
import type { Settings } from '@conch/core/settings';
import type { Scope } from '@conch/pipeline';

// Generous, because admission bounds what is ever taken, and a dropped buffer is slow to be freed.
const buffers = new BufferPool(512 * 1024 * 1024);

/** A body gets all the room that it declares only once this much of it has come. */
const trustedBytes = 256 * 1024;

/** A request's body, read into reused memory that workers can see. */
export class Upload {
  readonly #request: IncomingMessage;
  readonly #declaredBytes: number;
  readonly #limit: number;
  readonly #idleMs: number;
  readonly #scope: Scope;
  #buffer: Buffer | undefined;
  #length = 0;

  constructor(
    request: IncomingMessage,
    declaredBytes: number,
    limits: Settings['limits'],
    scope: Scope,
  ) {
    this.#request = request;
    this.#declaredBytes = declaredBytes;
    this.#limit = limits.body;
    this.#idleMs = limits.upload_idle;
    this.#scope = scope;
  }

  /** The whole body, inflated if it came compressed. It is good until `release`. */
  read(): Promise<Buffer> {
    return this.#scope.time('read', async () => {
      const inflater = inflaterFor(this.#request.headers);
      this.#buffer = buffers.take(Math.min(this.#declaredBytes, trustedBytes));
      await this.#collect(inflater ? this.#request.pipe(inflater) : this.#request);
      return this.#buffer.subarray(0, this.#length);
    });
  }

  release(): void {
    if (this.#buffer) buffers.give(this.#buffer);
    this.#buffer = undefined;
  }

  #collect(source: Readable): Promise<void> {
    const { signal } = this.#scope;
    const inflating = source !== this.#request;
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const idle = new IdleTimer(this.#idleMs, () =>
        finish(this.#tooSlow(`The upload stalled for ${formatDuration(this.#idleMs)}.`)),
      );
      const finish = (error?: unknown): void => {
        idle.stop();
        source.off('data', onData);
        signal.removeEventListener('abort', onAbort);
        if (inflating) source.destroy();
        if (error) reject(error);
        else resolve();
      };
      const onAbort = (): void =>
        finish(
          signal.reason.code === 'timeout' ? this.#tooSlow(signal.reason.message) : signal.reason,
        );
      const onData = (chunk: Buffer): void => {
        idle.touch();
        try {
          const length = this.#length + chunk.length;
          if (length > this.#limit)
            throw bodyTooLarge(inflating ? 'once inflated ' : '', this.#limit);
          this.#scope.permit?.holdBytes(length);
          this.#append(chunk);
          if (!inflating) freeBytes(chunk);
        } catch (error) {
          finish(error);
        }
      };
      signal.addEventListener('abort', onAbort);
      source
        .on('data', onData)
        .on('end', finish)
        .on('error', (cause) => finish(inflating ? notInflatable(cause) : uploadBrokeOff(cause)));
    });
  }

  #append(chunk: Buffer): void {
    let buffer = this.#buffer as Buffer;
    const needed = this.#length + chunk.length;
    if (needed > buffer.length) {
      const outgrown = buffer;
      buffer = buffers.take(
        needed <= this.#declaredBytes ? this.#declaredBytes : Math.min(2 * needed, this.#limit),
      );
      copyBytes(outgrown.subarray(0, this.#length), buffer, 0);
      buffers.give(outgrown);
      this.#buffer = buffer;
    }
    copyBytes(chunk, buffer, this.#length);
    this.#length = needed;
  }

  #tooSlow(message: string): ConchError {
    return new ConchError(
      'upload_timeout',
      `${message} Only ${this.#length} bytes of its body had arrived.`,
    );
  }
}

export function bodyTooLarge(size: string, limit: number): ConchError {
  return new ConchError(
    'body_too_large',
    `The body ${size}is over the limit of ${formatBytes(limit)} (${limit} bytes).`,
  );
}
