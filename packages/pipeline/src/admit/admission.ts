import { ConchError, formatBytes } from '@conch/core';
import type { Settings } from '@conch/core/settings';

export interface Claim {
  requests: number;
  /** Counted apart from requests, because they are many and mostly idle. */
  streams: number;
  /** Of the bodies that are held. */
  bytes: number;
}

const nothing: Claim = { requests: 0, streams: 0, bytes: 0 };

/** What is in flight, in all or for one model. */
export class Usage implements Claim {
  requests = 0;
  streams = 0;
  bytes = 0;
  readonly byKey = new Map<string, Claim>();

  /** Replaces one claim of a key by another. */
  change(key: string, from: Claim, to: Claim): void {
    const own = this.byKey.get(key) ?? { ...nothing };
    this.byKey.set(key, own);
    for (const total of [this, own]) {
      total.requests += to.requests - from.requests;
      total.streams += to.streams - from.streams;
      total.bytes += to.bytes - from.bytes;
    }
  }
}

/** A bound on a usage. */
export interface Quota {
  /** Begins the refusal: "Conch", or a model. */
  holder: string;
  used: Usage;
  /** Read anew at each claim, since a share depends on what others hold. */
  readonly limits: Claim;
}

const kinds = ['requests', 'streams', 'bytes'] as const;
/** How far keys below their share may go past a limit that another key has filled. */
const headroom = 1.25;

/** One request's claim on each quota that it falls under. Whatever does not fit is refused at once. */
export class Permit {
  readonly #key: string;
  readonly #quotas: Quota[] = [];
  #claim: Claim = { ...nothing, requests: 1 };

  constructor(quota: Quota, key: string) {
    this.#key = key;
    this.enter(quota);
  }

  /** Counts the request against a narrower quota as well, such as its model's. */
  enter(quota: Quota): void {
    if (this.#quotas.some(({ used }) => used === quota.used)) return;
    assertRoom(quota, this.#key, this.#claim, nothing);
    quota.used.change(this.#key, nothing, this.#claim);
    this.#quotas.push(quota);
  }

  /** Counts the bytes that have arrived, once inflated. A declared size alone holds nothing. */
  holdBytes(bytes: number): void {
    if (bytes > this.#claim.bytes) this.#change({ ...this.#claim, bytes });
  }

  becomeStream(): void {
    this.#change({ ...nothing, streams: 1 });
  }

  release(): void {
    this.#change(nothing);
  }

  #change(claim: Claim): void {
    for (const quota of this.#quotas) assertRoom(quota, this.#key, claim, this.#claim);
    for (const { used } of this.#quotas) used.change(this.#key, this.#claim, claim);
    this.#claim = claim;
  }
}

/** Bounds what is in flight, and with it every queue that it could wait in. */
export class Admission implements Quota {
  readonly holder = 'Conch';
  readonly used = new Usage();
  readonly limits: Claim;

  constructor({ concurrency, streams, bytes_in_flight }: Settings['limits']) {
    this.limits = { requests: concurrency, streams, bytes: bytes_in_flight };
  }

  /** A body whose `declaredBytes` would not fit now is refused unread. */
  admit(key: string, declaredBytes = 0): Permit {
    assertRoom(this, key, { ...nothing, requests: 1, bytes: declaredBytes }, nothing);
    return new Permit(this, key);
  }
}

function assertRoom(
  { holder, used, limits }: Quota,
  key: string,
  wanted: Claim,
  held: Claim,
): void {
  // Runs for each piece of an upload, and looking fields up by `kind` is slow.
  const fits =
    used.requests + wanted.requests - held.requests <= limits.requests &&
    used.streams + wanted.streams - held.streams <= limits.streams &&
    used.bytes + wanted.bytes - held.bytes <= limits.bytes;
  if (fits) return;
  for (const kind of kinds) {
    const more = wanted[kind] - held[kind];
    // A body that is larger than the whole budget goes alone rather than never.
    if (more <= 0 || used[kind] === held[kind] || used[kind] + more <= limits[kind]) continue;
    // One key alone may fill a limit. It is then refused until the others have their shares.
    const others = [...used.byKey].filter(([name, own]) => name !== key && own[kind] > 0).length;
    const withinShare = (used.byKey.get(key)?.[kind] ?? 0) + more <= limits[kind] / (others + 1);
    if (withinShare && used[kind] + more <= headroom * limits[kind]) continue;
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
