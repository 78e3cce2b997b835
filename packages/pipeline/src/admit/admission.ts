import { ConchError, formatBytes } from '@conch/core';
import type { Settings } from '@conch/core/settings';

/** What is in flight, in all or for one model. */
export class Usage {
  requests = 0;
  /** Counted apart from requests, because they are many and mostly idle. */
  streams = 0;
  /** Of the bodies that are held. */
  bytes = 0;
}

/** A bound on a usage. */
export interface Quota {
  /** Begins the refusal: "Conch", or a model. */
  holder: string;
  used: Usage;
  /** Read anew at each claim, since a share depends on what others hold. */
  readonly limits: Usage;
}

const kinds = ['requests', 'streams', 'bytes'] as const;

/** One request's claim on each quota that it falls under. Whatever does not fit is refused at once. */
export class Permit {
  readonly #quotas: Quota[] = [];
  #claim: Usage;

  constructor(quota: Quota, bytes: number) {
    this.#claim = { requests: 1, streams: 0, bytes };
    this.enter(quota);
  }

  /** Counts the request against a narrower quota as well, such as its model's. */
  enter(quota: Quota): void {
    if (this.#quotas.some(({ used }) => used === quota.used)) return;
    assertRoom(quota, this.#claim, new Usage());
    add(quota.used, this.#claim, 1);
    this.#quotas.push(quota);
  }

  /** For a body whose size was not declared, or that has been inflated. */
  holdBytes(bytes: number): void {
    if (bytes > this.#claim.bytes) this.#change({ ...this.#claim, bytes });
  }

  becomeStream(): void {
    this.#change({ requests: 0, streams: 1, bytes: 0 });
  }

  release(): void {
    this.#change(new Usage());
  }

  #change(claim: Usage): void {
    for (const quota of this.#quotas) assertRoom(quota, claim, this.#claim);
    for (const { used } of this.#quotas) {
      add(used, this.#claim, -1);
      add(used, claim, 1);
    }
    this.#claim = claim;
  }
}

/** Bounds what is in flight, and with it every queue that it could wait in. */
export class Admission implements Quota {
  readonly holder = 'Conch';
  readonly used = new Usage();
  readonly limits: Usage;

  constructor({ concurrency, streams, bytes_in_flight }: Settings['limits']) {
    this.limits = { requests: concurrency, streams, bytes: bytes_in_flight };
  }

  /** `bytes` is the size that the body is declared to have. */
  admit(bytes: number): Permit {
    return new Permit(this, bytes);
  }
}

function add(total: Usage, claim: Usage, sign: 1 | -1): void {
  for (const kind of kinds) total[kind] += sign * claim[kind];
}

function assertRoom({ holder, used, limits }: Quota, wanted: Usage, held: Usage): void {
  for (const kind of kinds) {
    const others = used[kind] - held[kind];
    // A body that is larger than the whole budget goes alone rather than never.
    if (wanted[kind] <= held[kind] || others === 0 || others + wanted[kind] <= limits[kind])
      continue;
    const limit = {
      requests: `${limits.requests} requests in flight`,
      streams: `${limits.streams} open streams`,
      bytes: `${formatBytes(limits.bytes)} of bodies in flight`,
    }[kind];
    throw new ConchError('overloaded', `${holder} is at its limit of ${limit}.`, {
      retryAfterSeconds: 1,
    });
  }
}
