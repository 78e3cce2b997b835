import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import type { KeySettings } from '@conch/core/settings';
import { anonymous, type Caller } from './caller.ts';
import type { RateLimit } from './rate-limiter.ts';

export interface Key {
  caller: Caller;
  rateLimit: RateLimit | undefined;
  digest: Buffer;
}

/** Node reads a header's bytes as Latin-1, so this hashes the bytes that were sent. */
export function digestOf(secret: string): Buffer {
  return createHash('sha256').update(secret, 'latin1').digest();
}

function idOf(digest: Buffer): string {
  return digest.toString('hex', 0, 12);
}

/** The keys, found in the same time however many there are. */
export class Keyring {
  readonly #keys = new Map<string, Key>();

  /** Of two entries for one key, the later wins. */
  constructor(entries: readonly KeySettings[]) {
    for (const { name, sha256, admin, models, rate_limit } of entries) {
      const digest = Buffer.from(sha256, 'hex');
      const id = idOf(digest);
      this.#keys.set(id, { caller: { id, name, admin, models }, rateLimit: rate_limit, digest });
    }
  }

  get isEmpty(): boolean {
    return this.#keys.size === 0;
  }

  /** For work that outlives its request. Undefined once that caller would be refused. */
  callerWith(id: string): Caller | undefined {
    return this.isEmpty && id === anonymous.id ? anonymous : this.#keys.get(id)?.caller;
  }

  /** Either header will do: OpenAI's clients always send a bearer token, even a placeholder. */
  find({ authorization, 'x-api-key': apiKey }: IncomingHttpHeaders): Key | undefined {
    const bearer = authorization && /^Bearer +(\S+)$/i.exec(authorization)?.[1];
    return this.#match(bearer) ?? this.#match(apiKey);
  }

  /** Only hashes are compared. The lookup's timing can leak only an id, which is no secret. */
  #match(secret: unknown): Key | undefined {
    if (typeof secret !== 'string' || secret === '') return undefined;
    const digest = digestOf(secret);
    const key = this.#keys.get(idOf(digest));
    return key && timingSafeEqual(key.digest, digest) ? key : undefined;
  }
}
