import { startTriton, startValkey, type TritonModel } from '@conch/testkit';
import sharp from 'sharp';
import { startConchContender } from '../../contenders.ts';
import { type Call, drive } from '../../load.ts';
import { photoCall, withUniqueBytes } from '../../photo-calls.ts';
import { megabytes, table } from '../../report.ts';
import { spread } from '../../score.ts';
import type { Suite } from '../../suite.ts';
import { startMeter } from '../../usage.ts';
import { loadSmallPhotos } from '../photos/photo-sets.ts';

const side = 32;
const intervals = 10;
const cacheMemory = '4MB';

const model: TritonModel = {
  name: 'classifier',
  script: 'cell_means.py',
  maxBatchSize: 8,
  inputs: [{ name: 'images', datatype: 'FP32', dims: [3, side, side] }],
  outputs: [{ name: 'cells', datatype: 'FP32', dims: [192] }],
  config: 'dynamic_batching {}',
};

/** Whether memory stays flat over a long run on the default, cached path. */
export const soak: Suite = {
  name: 'soak',
  async run(plan) {
    const triton = await startTriton({ models: [model] });
    const valkey = await startValkey();
    const conch = await startConchContender('Conch', {
      backends: [triton.address],
      redis: valkey.url,
      cache: { memory: cacheMemory },
      models: { classifier: { task: 'classify', image: { size: side } } },
    });
    const calls = await mixedCalls(conch.url);

    // The default of 6 s gives 10,000.
    const perInterval = Math.ceil((plan.seconds * 10_000) / 6);
    await drive(conch.url, calls, plan.clients, perInterval);
    const readings: { requests: number; bytes: number }[] = [];
    let requests = 0;
    for (let interval = 1; interval <= intervals; interval++) {
      console.error(`soak: interval ${interval} of ${intervals}`);
      const readMeter = startMeter(conch.pid);
      // `drive` rounds the count to whole passes over the calls.
      const count = perInterval + (plan.clients * calls.length) / 2;
      requests += (await drive(conch.url, calls, plan.clients, count)).latenciesMs.length;
      const { peakBytes, sharedBytes } = readMeter();
      readings.push({ requests, bytes: peakBytes + sharedBytes });
    }
    await conch.stop();
    await Promise.all([triton.stop(), valkey.kill()]);

    const median = (some: typeof readings) => spread(some.map(({ bytes }) => bytes)).median;
    const [early, late] = [median(readings.slice(0, 3)), median(readings.slice(-3))];
    return [
      '## Soak',
      `${plan.clients} clients classify ${side}×${side} JPEGs on real Triton, with real Valkey and ` +
        'the logs on. Three photos in four are new, and every answer is checked. The memory tier ' +
        `has ${cacheMemory}, so that it fills during a warm-up of ${perInterval} requests. Memory is ` +
        "the peak of all Conch's processes in each interval, /dev/shm included.",
      table(
        ['Requests', 'Memory'],
        readings.map(({ requests, bytes }) => [String(requests), megabytes(bytes)]),
      ),
      `The median is ${megabytes(early)} over the first three intervals, and ${megabytes(late)} over the last three.`,
    ].join('\n\n');
  },
};

async function mixedCalls(url: string): Promise<Call[]> {
  const calls: Call[] = [];
  for (const jpeg of (await loadSmallPhotos()).jpegs.slice(0, 4)) {
    const small = await sharp(jpeg).resize(side, side).jpeg().toBuffer();
    const call = await photoCall(url, '/v1/classify', small, 'predictions');
    calls.push(
      calls.length === 0 ? { ...call, cache: 'hit' } : { ...withUniqueBytes(call), cache: 'miss' },
    );
  }
  return calls;
}
