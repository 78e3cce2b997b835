import { alternate, type TestPlan } from '../../compare.ts';
import { figure, findings, formatSpread, table } from '../../report.ts';
import { type Spread, spread } from '../../score.ts';
import type { Suite } from '../../suite.ts';
import { builtInTimers, conchTimers, makeSample, orjsonTimers, type Timer } from './codecs.ts';

type Operation = 'write' | 'read';
type Times = Record<Operation, Spread>;

/** A 224×224 RGB image. */
const count = 150_528;
const operations = ['write', 'read'] as const;
const names = {
  reused: 'Conch, into reused memory',
  fresh: 'Conch, into fresh memory',
  orjson: 'orjson',
  builtIn: '`JSON`',
  tenfold: 'Conch, into reused memory, ten times the elements',
};
type Codec = keyof typeof names;
const keys = Object.keys(names) as Codec[];

/** The tensor JSON codec alone, beside orjson and the built-in `JSON`. */
export const json: Suite = {
  name: 'json',
  async run(plan) {
    const sample = makeSample(count);
    const times = timeCodecs(plan, {
      ...conchTimers(sample),
      orjson: await orjsonTimers(sample),
      builtIn: builtInTimers(sample),
      tenfold: conchTimers(makeSample(10 * count)).reused,
    });
    return [
      '## Tensor JSON',
      `${count.toLocaleString('en')} normally distributed FP32 values, on one thread. Conch goes ` +
        'between raw bytes and JSON bytes. The rivals are spared a conversion: orjson writes from ' +
        'a numpy array and reads into a list, and `JSON` goes between a plain array and a string. ' +
        'All read the same request. `JSON.stringify` knows only doubles, so it writes about twice ' +
        'the digits. Results are checked against the tensor.',
      `The codecs take turns. Rounds: ${plan.rounds}. Times are medians over the rounds of the ` +
        'median call, with the range in brackets.',
      table(
        ['Codec', 'Write ms', 'Read ms'],
        keys.map((key) => [names[key], ...operations.map((op) => formatSpread(times[key][op]))]),
      ),
      findings(operations.flatMap((op) => ratios(times, op))),
    ].join('\n\n');
  },
};

/** The variants share each round's seconds. Round 0 only warms them up. */
function timeCodecs(
  plan: TestPlan,
  codecs: Record<Codec, Record<Operation, Timer>>,
): Record<Codec, Times> {
  const variants = keys.map((key) => ({ key, write: [] as number[], read: [] as number[] }));
  for (let round = 0; round <= plan.rounds; round++) {
    console.error(`Tensor JSON: ${round ? `round ${round} of ${plan.rounds}` : 'warming up'}`);
    const seconds = (round ? plan.seconds : plan.warmUpSeconds) / (keys.length * operations.length);
    for (const variant of alternate(variants, round)) {
      for (const op of operations) {
        const ms = codecs[variant.key][op](seconds);
        if (round) variant[op].push(ms);
      }
    }
  }
  return Object.fromEntries(
    variants.map(({ key, write, read }) => [key, { write: spread(write), read: spread(read) }]),
  ) as Record<Codec, Times>;
}

/** The rivals allocate their results, so it is Conch with fresh memory that is held against them. */
function ratios(times: Record<Codec, Times>, op: Operation): string[] {
  const ratio = (codec: Codec, base: Codec): string =>
    figure(times[codec][op].median / times[base][op].median);
  return [
    `To ${op}, \`JSON\` takes ${ratio('builtIn', 'fresh')} times as long as Conch into fresh memory, and orjson ${ratio('orjson', 'fresh')} times.`,
    `Ten times the elements take Conch ${ratio('tenfold', 'reused')} times as long to ${op}.`,
  ];
}
