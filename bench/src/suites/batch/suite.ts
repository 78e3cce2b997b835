import { demoTokenizer } from '@conch/assets';
import { detectorModel, startTriton } from '@conch/testkit';
import type { TestPlan } from '../../compare.ts';
import { type Contender, startConchContender } from '../../contenders.ts';
import { drive } from '../../load.ts';
import { figure, findings, formatSpread, megabytes, table } from '../../report.ts';
import { spread } from '../../score.ts';
import type { Suite } from '../../suite.ts';
import { startMeter } from '../../usage.ts';
import { encoder } from '../embeddings/suite.ts';
import { loadSmallPhotos } from '../photos/photo-sets.ts';
import { type Sent, sendBatch } from './send.ts';
import { photoWorkload, textWorkload, type Workload } from './workloads.ts';

const clientCounts = [1, 4, 16, 64];
const memoryCounts = [10_000, 100_000] as const;

/** One batch against the same items sent singly, and a batch's memory against its length. */
export const batch: Suite = {
  name: 'batch',
  async run(plan) {
    const triton = await startTriton({ models: [detectorModel('objects'), encoder] });
    const conch = await startConchContender('Conch', {
      backends: [triton.address],
      shared_memory: 'required',
      models: {
        objects: { task: 'detect', preset: 'end2end' },
        [encoder.name]: { task: 'embed', tokenizer: await demoTokenizer(), max_length: 256 },
      },
    });
    const { jpegs } = await loadSmallPhotos();
    const texts = textWorkload(encoder.name);
    const memory = await compareMemory(conch, texts);
    const comparisons = [];
    for (const workload of [texts, photoWorkload('objects', jpegs)])
      comparisons.push(await compareSpeed(conch, workload, plan));
    await conch.stop();
    await triton.stop();

    const singly = clientCounts.map((clients) => `Singly, ${clients} at a time`);
    return [
      '## Batches',
      'COCO-size photos in a form and short texts as JSON Lines, to models on real Triton that ' +
        'answer at once. Conch has two workers, shared memory and its logs on, and caches nothing. ' +
        `Rates are items a second: medians of ${plan.rounds} rounds, with the range in brackets. ` +
        "One item's time is the median of single requests, one at a time. Memory is the peak of " +
        'all processes, in a fresh Conch that takes the short batch and then the long one.',
      table(
        ['Items', ...singly, 'As a batch'],
        comparisons.map(({ cells }) => cells),
      ),
      findings([...comparisons.map(({ finding }) => finding), memory]),
    ].join('\n\n');
  },
};

async function compareSpeed(
  { url }: Contender,
  { name, calls, upload }: Workload,
  plan: TestPlan,
): Promise<{ cells: string[]; finding: string }> {
  const secondsEach = plan.seconds / (clientCounts.length + 1);
  const variants = clientCounts.map((clients) => ({
    clients,
    rates: [] as number[],
    latenciesMs: [] as number[],
  }));
  const batches: Sent[] = [];
  let [singleRate, batchRate] = [100, 200];
  // Round 0 warms up, and finds how many items fill the time.
  for (let round = 0; round <= plan.rounds; round++) {
    console.error(`${name}: round ${round} of ${plan.rounds}`);
    for (const variant of variants) {
      const count = (variant.rates.at(-1) ?? singleRate) * secondsEach;
      const { latenciesMs, seconds } = await drive(url, calls, variant.clients, count);
      singleRate = latenciesMs.length / seconds;
      variant.rates.push(singleRate);
      if (round > 0) variant.latenciesMs.push(...latenciesMs);
    }
    const sent = await sendBatch(
      url,
      upload,
      Math.ceil(Math.max(singleRate, batchRate) * secondsEach),
    );
    batchRate = sent.perSecond;
    if (round > 0) batches.push(sent);
  }

  const singly = variants.map(({ rates }) => spread(rates.slice(1)));
  const best = Math.max(...singly.map(({ median }) => median));
  const batched = spread(batches.map(({ perSecond }) => perSecond));
  const itemMs = spread(variants[0]?.latenciesMs ?? []).median;
  const firstRowMs = spread(batches.map((sent) => sent.firstRowMs)).median;
  return {
    cells: [name, ...[...singly, batched].map(formatSpread)],
    finding:
      `${name}: a batch has ${figure(batched.median / best)} times the best rate of single requests. ` +
      `Its first row takes ${figure(firstRowMs)} ms, and one item alone ${figure(itemMs)} ms.`,
  };
}

async function compareMemory({ url, pid }: Contender, { upload }: Workload): Promise<string> {
  const peakOf = async (count: number): Promise<number> => {
    console.error(`Memory: ${count} texts`);
    const readMeter = startMeter(pid);
    await sendBatch(url, upload, count);
    return readMeter().peakBytes;
  };
  const short = await peakOf(memoryCounts[0]);
  const long = await peakOf(memoryCounts[1]);
  return `10,000 texts take ${megabytes(short)} of memory, and 100,000 take ${megabytes(long)}.`;
}
