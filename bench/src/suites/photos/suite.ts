import { compare, describePlan, type TestPlan } from '../../compare.ts';
import { figure, formatSpread, megabytes, scoreTable, table, targetTable } from '../../report.ts';
import type { Suite } from '../../suite.ts';
import { sum } from '../../usage.ts';
import { measureFloor } from './floor.ts';
import { loadPhotoSets, loadSmallPhotos, type PhotoSet } from './photo-sets.ts';
import { type PhotoServers, startServers } from './servers.ts';
import { cpuTarget, judge, type SetResult } from './targets.ts';

/** Photo in, boxes out: Conch against the usual FastAPI gateway and an expert's. */
export const photos: Suite = {
  name: 'photos',
  async run(plan) {
    const { origin, sets } = await loadPhotoSets();
    const servers = await startServers();
    const results: SetResult[] = [];
    for (const set of sets) results.push(await measure(set, servers, plan));
    await servers.stop();

    return [
      '## Photos',
      'Multipart uploads, to a 640×640 FP32 model on real Triton that answers at once. Conch has two workers, ' +
        `shared memory, and its metrics and logs on. Caches are bypassed, and every reply is checked against plain Python's. ${origin}`,
      `${describePlan(plan)} The last two columns come from shorter turns with 1 and with 64 clients. The floor is ` +
        "libjpeg-turbo's decode and one write of the tensor, on one thread of an otherwise idle machine.",
      ...results.flatMap(formatResult),
      targetTable(judge(results)),
    ].join('\n\n');
  },
};

/** What a remote GPU costs, and what a narrower input type saves. */
export const inputs: Suite = {
  name: 'inputs',
  async run(plan) {
    const servers = await startServers();
    const conches = {
      fp32: await servers.startConch('Conch, FP32', 'FP32', 'required'),
      fp16: await servers.startConch('Conch, FP16', 'FP16', 'required'),
      uint8: await servers.startConch('Conch, UINT8', 'UINT8', 'required'),
      remote: await servers.startConch('Conch, FP32 over the channel', 'FP32', 'off'),
      remoteUint8: await servers.startConch('Conch, UINT8 over the channel', 'UINT8', 'off'),
    };
    const calls = await servers.callsFor((await loadSmallPhotos()).jpegs);
    const scores = await compare('Inputs', { ...conches, plain: servers.plain }, calls, plan);
    await Promise.all(Object.values(conches).map((conch) => conch.stop()));
    await servers.stop();

    return [
      '## Input types and remote servers',
      'The same comparison on COCO-size photos, with narrower model inputs and with shared memory off.',
      scoreTable('image', Object.values(scores)),
      targetTable([cpuTarget('Shared memory off', scores.remote, scores.plain, 1.5)]),
    ].join('\n\n');
  },
};

async function measure(set: PhotoSet, servers: PhotoServers, plan: TestPlan): Promise<SetResult> {
  // A new one for each size, so that its memory is not what the last size's 64 clients left.
  const conch = await servers.startConch('Conch', 'FP32', 'required');
  const contenders = { conch, tuned: servers.tuned, plain: servers.plain };
  const calls = await servers.callsFor(set.jpegs);
  const brief = { rounds: 2, seconds: plan.seconds / 3, warmUpSeconds: 0.5 };
  const steady = await compare(set.name, contenders, calls, plan);
  const alone = await compare(`${set.name}, alone`, contenders, calls, { ...brief, clients: 1 });
  const crowded = await compare(`${set.name}, crowded`, contenders, calls.slice(0, 2), {
    ...brief,
    warmUpSeconds: 0,
    clients: 64,
  });
  await conch.stop();
  return { set, steady, alone, crowded, floorMs: await measureFloor(set.jpegs, 1) };
}

function formatResult({ set, steady, alone, crowded, floorMs }: SetResult): string[] {
  const meanKilobytes = sum(set.jpegs.map(({ length }) => length)) / set.jpegs.length / 1000;
  const heading = [
    'Gateway',
    'CPU ms per image',
    'Requests a second',
    'p50 ms',
    'p99 ms',
    'Memory',
    'In /dev/shm',
    'p50 ms, 1 client',
    'p99 ms, 64 clients',
  ];
  const rows = (['conch', 'tuned', 'plain'] as const).map((key) => {
    const score = steady[key];
    return [
      score.name,
      formatSpread(score.cpuMsPerRequest),
      ...[score.requestsPerSecond.median, score.p50Ms, score.p99Ms].map(figure),
      ...[score.peakBytes, score.sharedBytes].map(megabytes),
      ...[alone[key].p50Ms, crowded[key].p99Ms].map(figure),
    ];
  });
  const floor = ['The floor', figure(floorMs), ...heading.slice(2).map(() => '')];
  return [
    `### ${set.name}: ${set.jpegs.length} photos, ${Math.round(meanKilobytes)} kB on average`,
    table(heading, [...rows, floor]),
  ];
}
