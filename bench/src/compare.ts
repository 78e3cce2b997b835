import type { Contender } from './contenders.ts';
import { type Call, drive } from './load.ts';
import { figure } from './report.ts';
import { type Round, type Score, score } from './score.ts';
import { startMeter } from './usage.ts';

export interface TestPlan {
  rounds: number;
  /** Roughly how long each contender runs in each round. */
  seconds: number;
  warmUpSeconds: number;
  clients: number;
}

/** Warms each contender up, then loads them in turn. Gives each one's score under its key. */
export async function compare<Key extends string>(
  title: string,
  contenders: Record<Key, Contender>,
  calls: Call[] | ((key: Key) => Call[]),
  plan: TestPlan,
): Promise<Record<Key, Score>> {
  const callsOf = (key: string) => (Array.isArray(calls) ? calls : calls(key as Key));
  const variants = Object.entries<Contender>(contenders).map(([key, contender]) => ({
    key,
    contender,
    perSecond: 0,
    warmSeconds: 0,
    rounds: [] as Round[],
  }));

  // In turns as well, since V8 shrinks the heap of a process that is left idle.
  console.error(`${title}: warming up`);
  for (let cold = variants; cold.length > 0; ) {
    for (const variant of cold) {
      const { key, contender, perSecond } = variant;
      const count = perSecond * Math.min(plan.warmUpSeconds, 1);
      const { latenciesMs, seconds } = await drive(
        contender.url,
        callsOf(key),
        plan.clients,
        count,
      );
      variant.perSecond = latenciesMs.length / seconds;
      variant.warmSeconds += seconds;
    }
    cold = cold.filter(
      ({ contender, warmSeconds }) =>
        warmSeconds < Math.min(plan.warmUpSeconds, contender.warmUpSeconds ?? plan.warmUpSeconds),
    );
  }

  for (let round = 1; round <= plan.rounds; round++) {
    for (const { key, contender, perSecond, rounds } of alternate(variants, round)) {
      console.error(`${title}: round ${round} of ${plan.rounds}, ${contender.name}`);
      const readMeter = startMeter(contender.pid);
      const load = await drive(contender.url, callsOf(key), plan.clients, perSecond * plan.seconds);
      rounds.push({ ...load, ...readMeter() });
    }
  }
  const scores = variants.map(({ key, contender, rounds }) => [key, score(contender.name, rounds)]);
  return Object.fromEntries(scores);
}

/** Of several forms of one rival, the one that takes the least CPU for these calls in a short trial. */
export async function cheapestOf(
  forms: Contender[],
  calls: Call[],
  { clients }: TestPlan,
): Promise<Contender> {
  const trial = { rounds: 2, seconds: 0.5, warmUpSeconds: 0.3, clients };
  const scores = await compare('Forms', Object.fromEntries(forms.entries()), calls, trial);
  const costs = Object.values(scores).map(({ cpuMsPerRequest }) => cpuMsPerRequest.median);
  for (const { name, cpuMsPerRequest } of Object.values(scores))
    console.error(`Forms: ${name} takes ${figure(cpuMsPerRequest.median)} ms of CPU`);
  return forms[costs.indexOf(Math.min(...costs))] as Contender;
}

/** The order flips each round, so that a machine that drifts favours nobody. */
export function alternate<Variant>(variants: Variant[], round: number): Variant[] {
  return round % 2 ? variants : variants.toReversed();
}

export function describePlan({ rounds, seconds, warmUpSeconds, clients }: TestPlan): string {
  return (
    `Clients: ${clients}. After up to ${warmUpSeconds} s of warm-up the gateways take turns of about ` +
    `${seconds} s. Rounds: ${rounds}. CPU and rate are medians over the rounds, with the range in ` +
    "brackets. CPU and memory cover all of a gateway's processes and threads."
  );
}
