import { createHash } from 'node:crypto';
import { expect, onTestFinished } from 'vitest';
import { colourSeen, flatPhoto } from './helpers.ts';

const [mostRequests, mostMs] = [20_000, 90_000];
const repeatedPhotos = 8;
/** Counts on across loads, so that a new photo is new to a cache that outlives one test. */
let photosMade = repeatedPhotos;

export interface LoadOptions {
  /** A route of the colour detector, with its query. */
  path?: string;
  headers?: Record<string, string>;
  callers?: number;
  /** The share of requests that send one of a few photos again. */
  repeats?: number;
  /** The share of callers who hang up before their answer is due. */
  hangUps?: number;
  seed?: number;
}

/**
 * Keeps callers sending photos of one colour each to the test kit's detector, and checks that each
 * gets its own colour back. It ends with the test at the latest.
 */
export function steadyLoad({ url }: { url: string }, options: LoadOptions = {}) {
  const { path = '/v1/detect', headers, callers = 6, repeats = 0.3, hangUps = 0.15 } = options;
  const tally = { sent: 0, answered: 0, hits: 0, hungUp: 0, problems: [] as string[] };
  const end = Date.now() + mostMs;
  let stopped = false;

  async function callOnce(random: () => number, usualMs: number) {
    const colour = colourOf(
      random() < repeats ? Math.floor(random() * repeatedPhotos) : photosMade++,
    );
    const body = await flatPhoto(colour, 32, 32);
    const patienceMs = random() < hangUps ? Math.ceil(random() * usualMs) : undefined;
    const signal = AbortSignal.timeout(patienceMs ?? mostMs);
    if (stopped) return;
    tally.sent++;
    try {
      const response = await fetch(url + path, { method: 'POST', body, headers, signal });
      const text = await response.text();
      if (response.status !== 200) throw new Error(`status ${response.status}: ${text}`);
      const seen = colourSeen(JSON.parse(text));
      if (String(seen) !== String(colour)) throw new Error(`sent ${colour}, but got ${seen}`);
      tally.answered++;
      if (response.headers.get('x-cache') === 'hit') tally.hits++;
    } catch (error) {
      if (patienceMs !== undefined && error === signal.reason) tally.hungUp++;
      else tally.problems.push([error.message, error.cause?.message].filter(Boolean).join(': '));
    }
  }

  async function keepCalling(caller: number) {
    const random = seededRandom(`${options.seed ?? 1}/${caller}`);
    // Hang-ups follow the machine's pace, so that they fall in every phase of a request.
    let usualMs = 20;
    while (!stopped && tally.sent < mostRequests && Date.now() < end) {
      const start = performance.now();
      await callOnce(random, usualMs);
      usualMs = 0.8 * usualMs + 0.2 * Math.min(performance.now() - start, 500);
    }
  }

  const finished = Promise.all(Array.from({ length: callers }, (_, index) => keepCalling(index)));
  /** Sends nothing more, from this very moment, and waits for the requests in flight. */
  async function stop() {
    stopped = true;
    await finished;
    return tally;
  }
  onTestFinished(async () => void (await stop()));

  return {
    /** Live counts. `problems` has a line for each failed or wrong answer. */
    tally,
    stop,
    /** Waits for `count` more right answers, and fails if there has been any problem. */
    async answers(count: number) {
      const goal = tally.answered + count;
      await expect
        .poll(() => tally.answered >= goal || tally.problems.length > 0, { timeout: 60_000 })
        .toBe(true);
      expect(tally.problems).toEqual([]);
    },
  };
}

/** An odd factor visits all 2^24 colours before it repeats one. */
function colourOf(index: number): [number, number, number] {
  const rgb = Math.imul(index, 0x9e3779b1);
  return [(rgb >> 16) & 255, (rgb >> 8) & 255, rgb & 255];
}

function seededRandom(seed: string): () => number {
  let draws = 0;
  return () => createHash('sha256').update(`${seed}/${draws++}`).digest().readUInt32LE() / 2 ** 32;
}
