import type { IncomingMessage } from 'node:http';
import type { Readable, Transform } from 'node:stream';
import { createGunzip, createInflate } from 'node:zlib';
import {
  BufferPool,
  ConchError,
  copyBytes,
  formatBytes,
  freeBytes,
  messageOf,
  quote,
} from '@conch/core';
import type { Scope } from '@conch/pipeline';

// Generous, because admission bounds what is ever taken, and a dropped buffer is slow to be freed.
const buffers = new BufferPool(512 * 1024 * 1024);

const inflaters = new Map<string, () => Transform>([
  ['gzip', createGunzip],
  ['x-gzip', createGunzip],
  ['deflate', createInflate],
]);

/** The body's `Content-Length`, or 0 if it has none. Throws if that is over the limit. */
export function declaredBytes({ headers }: IncomingMessage, limit: number): number {
  const declared = Number(headers['content-length'] ?? 0);
  if (declared > limit) throw tooLarge(`of ${declared} bytes `, limit);
  return declared;
}

/** A request's body, read into reused memory that workers can see. */
export class Upload {
  readonly #request: IncomingMessage;
  readonly #limit: number;
  readonly #scope: Scope;
  #buffer: Buffer | undefined;
  #length = 0;

  constructor(request: IncomingMessage, limit: number, scope: Scope) {
    this.#request = request;
    this.#limit = limit;
    this.#scope = scope;
  }

  /** The whole body, inflated if it came compressed. It is good until `release`. */
  read(): Promise<Buffer> {
    return this.#scope.time('read', async () => {
      this.#buffer = buffers.take(declaredBytes(this.#request, this.#limit));
      await this.#collect(this.#source());
      return this.#buffer.subarray(0, this.#length);
    });
  }

  release(): void {
    if (this.#buffer) buffers.give(this.#buffer);
    this.#buffer = undefined;
  }

  #source(): Readable {
    const encoding = this.#request.headers['content-encoding']?.toLowerCase() ?? 'identity';
    if (encoding === 'identity') return this.#request;
    const inflater = inflaters.get(encoding);
    if (inflater) return this.#request.pipe(inflater());
    throw new ConchError(
      'unsupported_media_type',
      `Content-Encoding ${quote(encoding)} is not supported. Use gzip, deflate or none.`,
    );
  }

  #collect(source: Readable): Promise<void> {
    const { signal } = this.#scope;
    const inflating = source !== this.#request;
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const finish = (error?: unknown): void => {
        source.off('data', onData);
        signal.removeEventListener('abort', onAbort);
        if (inflating) source.destroy();
        if (error) reject(error);
        else resolve();
      };
      const onAbort = (): void =>
        finish(signal.reason.code === 'timeout' ? this.#tooSlow() : signal.reason);
      const onData = (chunk: Buffer): void => {
        try {
          const length = this.#length + chunk.length;
          if (length > this.#limit) throw tooLarge(inflating ? 'once inflated ' : '', this.#limit);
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
        .on('error', (cause) => {
          finish(
            inflating
              ? new ConchError(
                  'invalid_request',
                  `The body cannot be inflated: ${messageOf(cause)}.`,
                )
              : new ConchError('caller_left', 'The upload broke off.', { cause }),
          );
        });
    });
  }

  #append(chunk: Buffer): void {
    let buffer = this.#buffer as Buffer;
    const needed = this.#length + chunk.length;
    if (needed > buffer.length) {
      const outgrown = buffer;
      buffer = buffers.take(Math.min(2 * needed, this.#limit));
      copyBytes(outgrown.subarray(0, this.#length), buffer, 0);
      buffers.give(outgrown);
      this.#buffer = buffer;
    }
    copyBytes(chunk, buffer, this.#length);
    this.#length = needed;
  }

  #tooSlow(): ConchError {
    const { message } = this.#scope.signal.reason;
    return new ConchError(
      'upload_timeout',
      `${message} Only ${this.#length} bytes of its body had arrived.`,
    );
  }
}

function tooLarge(size: string, limit: number): ConchError {
  return new ConchError(
    'body_too_large',
    `The body ${size}is over the limit of ${formatBytes(limit)} (${limit} bytes).`,
  );
}
