import { cheapestOf, compare, describePlan, type TestPlan } from '../../compare.ts';
import { besideName, type Contender, rivalConditions } from '../../contenders.ts';
import type { Call } from '../../load.ts';
import { cpuRatio, figure, findings, megabytes, percent, scoreTable, table } from '../../report.ts';
import type { Score } from '../../score.ts';
import type { Suite } from '../../suite.ts';
import { measureFloor } from './floor.ts';
import { describeSet, loadPhotoSets, loadSmallPhotos } from './photo-sets.ts';
import { startServers } from './servers.ts';

type Scores = Record<'shared' | 'channel' | 'tuned' | 'plain', Score> & { beside?: Score };

/** Photo in, boxes out: Conch against an expert's gateway with shared memory, and the usual one without. */
export const photos: Suite = {
  name: 'photos',
  async run(plan, options) {
    const { origin, sets } = await loadPhotoSets(options);
    const servers = await startServers(['FP32']);
    const shared = await servers.startConch('Conch with shared memory', 'FP32', 'required');
    const channel = await servers.startConch('Conch over the channel', 'FP32', 'off');
    const beside = options.beside !== undefined && {
      beside: await servers.startConch(
        `${besideName} with shared memory`,
        'FP32',
        'required',
        options.beside,
      ),
    };

    const races = [];
    const sections: string[] = [];
    for (const [index, set] of sets.entries()) {
      const calls = await servers.callsFor(set.jpegs);
      const tuned = await cheapestOf(servers.tuned, calls, plan);
      const plain = await cheapestOf(servers.plain, calls, plan);
      const contenders: Record<string, Contender> = { shared, ...beside, tuned, channel, plain };
      // By the second size, V8 has optimized the code.
      const warmUpSeconds = index === 0 ? plan.warmUpSeconds : 1;
      const scores = await compare(set.name, contenders, calls, { ...plan, warmUpSeconds });
      sections.push(
        `### ${describeSet(set)}`,
        scoreTable('image', Object.values(scores)),
        findings(ratios(scores as Scores, await measureFloor(set.jpegs, 0.5))),
      );
      races.push({ name: set.name, contenders, calls });
    }
    // Last, because 64 clients leave a gateway with more memory than the turns above need.
    for (const { name, contenders, calls } of options.latency ? races : [])
      sections.push(`### ${name}: latency`, await latencyTable(name, contenders, calls, plan));
    await servers.stop();

    return [
      '## Photos',
      'Multipart uploads, to a 640×640 FP32 model on real Triton that answers at once. Conch has two workers, ' +
        `and its metrics and logs on. Caches are bypassed, and every reply is checked against plain Python's. ${origin}`,
      `${rivalConditions} Tuned Python has higher thresholds still. ${describePlan(plan)}`,
      ...sections,
    ].join('\n\n');
  },
};

/** What a narrower input type saves, with shared memory and over the channel. */
export const inputs: Suite = {
  name: 'inputs',
  async run(plan, options) {
    const servers = await startServers(['FP32', 'FP16', 'UINT8']);
    const conches = {
      fp32: await servers.startConch('FP32 with shared memory', 'FP32', 'required'),
      fp16: await servers.startConch('FP16 with shared memory', 'FP16', 'required'),
      uint8: await servers.startConch('UINT8 with shared memory', 'UINT8', 'required'),
      channel: await servers.startConch('FP32 over the channel', 'FP32', 'off'),
      channelUint8: await servers.startConch('UINT8 over the channel', 'UINT8', 'off'),
    };
    const { origin, jpegs } = await loadSmallPhotos(options);
    const scores = await compare('Inputs', conches, await servers.callsFor(jpegs), plan);
    await servers.stop();

    return [
      '## Input types',
      `Conch as in the photo suite, with narrower model inputs. ${origin} ${describePlan(plan)}`,
      scoreTable('image', Object.values(scores)),
      findings([
        cpuRatio(scores.uint8, scores.fp32),
        cpuRatio(scores.channelUint8, scores.channel),
      ]),
    ].join('\n\n');
  },
};

function ratios({ shared, channel, tuned, plain, beside }: Scores, floorMs: number): string[] {
  const loopShare = shared.mainThreadMsPerRequest / shared.cpuMsPerRequest.median;
  return [
    cpuRatio(tuned, shared),
    cpuRatio(plain, channel),
    cpuRatio(channel, shared),
    ...(beside ? [cpuRatio(beside, shared)] : []),
    `With shared memory, Conch's event loop takes ${percent(loopShare)} of its CPU.`,
    `libjpeg-turbo's decode and one write of the tensor take ${figure(floorMs)} ms, on one thread.`,
  ];
}

async function latencyTable(
  title: string,
  contenders: Record<string, Contender>,
  calls: Call[],
  { seconds }: TestPlan,
): Promise<string> {
  const brief = { rounds: 2, seconds: seconds / 3, warmUpSeconds: 0 };
  const alone = await compare(`${title}, alone`, contenders, calls, { ...brief, clients: 1 });
  const few = calls.slice(0, 2);
  const crowded = await compare(`${title}, crowded`, contenders, few, { ...brief, clients: 64 });
  return table(
    ['Gateway', 'CPU ms, 1 client', 'p50 ms, 1 client', 'p99 ms, 64 clients', 'Memory, 64 clients'],
    Object.entries(alone).map(([key, { name, cpuMsPerRequest, p50Ms }]) => {
      const { p99Ms, peakBytes, sharedBytes } = crowded[key] as Score;
      const times = [cpuMsPerRequest.median, p50Ms, p99Ms].map(figure);
      return [name, ...times, megabytes(peakBytes + sharedBytes)];
    }),
  );
}
