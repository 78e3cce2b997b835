import { setTimeout as sleep } from 'node:timers/promises';
import { detectorModel, startTriton } from '@conch/testkit';
import { type RequestResult, sendOpenLoop } from '../../arrivals.ts';
import { compare, type TestPlan } from '../../compare.ts';
import { startConchContender } from '../../contenders.ts';
import type { Call } from '../../load.ts';
import { photoCall } from '../../photo-calls.ts';
import { figure, findings, megabytes, table } from '../../report.ts';
import { quantile } from '../../score.ts';
import type { Suite } from '../../suite.ts';
import { startMeter } from '../../usage.ts';
import { loadSmallPhotos } from '../photos/photo-sets.ts';
import { measureSharing } from './sharing.ts';

const modelMs = 20;
/** A little over ten, since the last few arrivals may fall after the end. */
const aimedFactor = 10.2;

interface OverloadRun {
  calls: Call[];
  peakRate: number;
  seconds: number;
  outcomes: RequestResult[];
  /** The most that Conch held in each half of the overload, /dev/shm included. */
  memory: [number, number];
}

/** Ten times more arrivals than Conch and its model can serve. */
export const overload: Suite = {
  name: 'overload',
  async run(plan) {
    const { origin, jpegs } = await loadSmallPhotos();
    const triton = await startTriton({ models: [detectorModel('detector', { delayMs: modelMs })] });
    const trial = await measure(triton.address, jpegs, plan);
    const sharing = await measureSharing(settingsFor(triton.address), trial.calls, trial.peakRate);
    await triton.stop();
    return [
      '## Overload',
      `Raw uploads, to a 640×640 FP32 model on real Triton that sleeps ${modelMs} ms for each, one at ` +
        'a time. The model is the bottleneck, as a GPU would be: the driver shares the cores, and ' +
        `needs some of them left to offer ten times the load. ${origin} Conch has its default ` +
        'limits, two workers and its logs on. Caches are bypassed, and every answer is checked.',
      `The peak rate is that of ${plan.clients} clients who each wait for their answer. Then requests ` +
        `arrive evenly for ${trial.seconds} s, answered or not, and latency counts from when each was due.`,
      outcomeTable(trial),
      findings(summarize(trial)),
      sharing,
    ].join('\n\n');
  },
};

function settingsFor(backend: string): object {
  const detector = { task: 'detect', preset: 'end2end', labels: 'coco' };
  return { backends: [backend], models: { detector } };
}

async function measure(backend: string, jpegs: Buffer[], plan: TestPlan): Promise<OverloadRun> {
  const conch = await startConchContender('Conch', settingsFor(backend));
  const calls: Call[] = [];
  for (const jpeg of jpegs)
    calls.push(await photoCall(conch.url, '/v1/detect', jpeg, 'detections'));
  const scores = await compare('peak rate', { conch }, calls, plan);
  const peakRate = scores.conch.requestsPerSecond.most;

  const seconds = plan.rounds * plan.seconds;
  const heldInOneHalf = async (): Promise<number> => {
    const readMeter = startMeter(conch.pid);
    await sleep(seconds * 500);
    const { peakBytes, sharedBytes } = readMeter();
    return peakBytes + sharedBytes;
  };
  console.error(`overload: ${seconds} s at ${figure(aimedFactor * peakRate)} requests a second`);
  const [outcomes, memory] = await Promise.all([
    sendOpenLoop(conch.url, calls, aimedFactor * peakRate, seconds),
    heldInOneHalf().then(
      async (first): Promise<OverloadRun['memory']> => [first, await heldInOneHalf()],
    ),
  ]);
  await conch.stop();
  return { calls, peakRate, seconds, outcomes, memory };
}

function outcomeTable({ outcomes }: OverloadRun): string {
  const statuses = [...new Set(outcomes.map(({ status }) => status))].sort();
  return table(
    ['Status', 'Requests', 'p50 ms', 'p99 ms', 'Longest ms'],
    statuses.map((status) => {
      const ms = outcomes.filter((each) => each.status === status).map((each) => each.latencyMs);
      return [`${status}`, `${ms.length}`, ...[0.5, 0.99, 1].map((at) => figure(quantile(ms, at)))];
    }),
  );
}

function summarize({ peakRate, seconds, outcomes, memory: [early, late] }: OverloadRun): string[] {
  const offered = outcomes.length / seconds;
  // What is answered after the arrivals have stopped was not completed under overload.
  const completed = outcomes.filter(({ status, atMs }) => status === 200 && atMs <= seconds * 1000);
  const share = completed.length / seconds / peakRate;
  const longestMs = quantile(
    outcomes.map(({ latencyMs }) => latencyMs),
    1,
  );
  const failed = outcomes.filter(({ status }) => status !== 200 && status !== 429).length;
  return [
    `The driver offered ${figure(offered)} a second, ${figure(offered / peakRate)} times the peak rate of ${figure(peakRate)}.`,
    `Conch completed ${figure(completed.length / seconds)} a second, ${figure(share * 100)}% of that peak.`,
    `${failed} requests got neither an answer nor 429. The longest took ${figure(longestMs / 1000)} s.`,
    `Memory, /dev/shm included, peaked at ${megabytes(early)} in the first half and ${megabytes(late)} in the second.`,
  ];
}
