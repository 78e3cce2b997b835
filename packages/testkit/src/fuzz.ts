import { createHash } from 'node:crypto';

export interface FuzzTarget {
  /** Valid inputs, from which every case is made. */
  samples: Buffer[];
  /** Pieces of the format's syntax, in Latin-1, that random bytes would seldom hit on. */
  words: string[];
  /** How many `npm test` runs. `npm run fuzz` multiplies it. */
  cases: number;
  parse(input: Buffer): unknown;
}

/** Gives a whole number below `limit`. */
type Pick = (limit: number) => number;

const seed = process.env.CONCH_FUZZ_SEED ?? '1';
const scale = Number(process.env.CONCH_FUZZ_SCALE ?? 1);
const edgeBytes = [
  '00',
  'ff',
  '7f',
  '80',
  '01',
  '0000',
  'ffff',
  '00000000',
  'ffffffff',
  'ffffff7f',
];

/** Fails unless each mutated sample is accepted, or refused with a ConchError that blames the caller. */
export async function fuzz(target: FuzzTarget): Promise<void> {
  const { samples, cases, parse } = target;
  for (const sample of samples) await parse(sample);

  let refused = 0;
  for (let index = 0; index < cases * scale; index++) {
    const pick = picker(`${seed}:${index}`);
    let input = choose(samples, pick);
    for (let left = pick(4); left >= 0; left--) input = mutate(input, target, pick);
    try {
      await parse(input);
    } catch (cause) {
      refused++;
      const { name, status = 500 } = cause as Error & { status?: number };
      if (name === 'ConchError' && status < 500) continue;
      const base64 = input.toString('base64');
      throw new Error(`Case ${index} of seed ${seed} failed. In base64: ${base64}`, { cause });
    }
  }
  if (refused === 0 || refused === cases * scale) {
    throw new Error(`${refused} of ${cases * scale} cases were refused, so they test too little`);
  }
}

function mutate(input: Buffer, { samples, words }: FuzzTarget, pick: Pick): Buffer {
  // Half of the changes fall near the start, where the headers are.
  const at = pick(pick(2) ? input.length : Math.min(input.length, 200));
  const splice = (removed: number, added: Uint8Array) =>
    Buffer.concat([input.subarray(0, at), added, input.subarray(at + removed)]);
  const overwrite = (added: Uint8Array) => splice(added.length, added);
  const word = () => Buffer.from(choose(words, pick), 'latin1');
  const piece = () => {
    const donor = choose(samples, pick);
    return donor.subarray(pick(donor.length)).subarray(0, 1 + pick(32));
  };
  const mutations = [
    () => overwrite(Uint8Array.of((input[at] ?? 0) ^ (1 << pick(8)))),
    () => overwrite(Uint8Array.of(pick(256))),
    () => overwrite(Buffer.from(choose(edgeBytes, pick), 'hex')),
    () => overwrite(word()),
    () => splice(0, word()),
    () => splice(pick(8), piece()),
    () => splice(1 + pick(4), new Uint8Array()),
    () => input.subarray(0, at),
  ];
  return choose(mutations, pick)();
}

function choose<T>(options: T[], pick: Pick): T {
  return options[pick(options.length)] as T;
}

/** A case depends on its own name alone, so the same seed always gives the same cases. */
function picker(name: string): Pick {
  const noise = createHash('shake128', { outputLength: 160 }).update(name).digest();
  let used = 0;
  return (limit) => noise.readUInt32LE(4 * used++) % Math.max(limit, 1);
}
