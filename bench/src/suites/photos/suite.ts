import { detectorModel, startTriton } from '@conch/testkit';
import { type Contender, startConchContender, startPythonContender } from '../../contenders.ts';
import type { Call } from '../../load.ts';
import { describePlan, race } from '../../race.ts';
import { figure, megabytes, scoreTable, type Target, targetTable } from '../../report.ts';
import type { Score } from '../../score.ts';
import type { Suite } from '../../suite.ts';
import { sum } from '../../usage.ts';
import { type Answer, assertAgreement } from './agreement.ts';
import { loadPhotoSets, type PhotoSet } from './photo-sets.ts';

interface Result {
  set: PhotoSet;
  conch: Score;
  python: Score;
}

const model = 'detector';

/** Photo in, boxes out: Conch against the usual FastAPI gateway. */
export const photos: Suite = {
  name: 'photos',
  async run(plan) {
    const { origin, sets } = await loadPhotoSets();
    const triton = await startTriton({ models: [detectorModel(model)] });
    const python = await startPythonContender('FastAPI', 'fastapi_gateway.py', [
      triton.address,
      model,
    ]);
    const conch = await startConchContender('Conch', {
      backends: [triton.address],
      shared_memory: 'required',
      models: { [model]: { task: 'detect', preset: 'end2end', labels: 'coco' } },
    });

    const results: Result[] = [];
    for (const set of sets) {
      const calls: Call[] = [];
      for (const jpeg of set.jpegs) calls.push(await detectCall(jpeg, python));
      const scores = await race(set.name, { conch, python }, calls, plan);
      results.push({ set, ...scores });
    }
    await Promise.all([conch.stop(), python.stop()]);
    await triton.stop();

    return [
      '## Photos',
      'Multipart uploads, to a 640×640 FP32 model on real Triton that answers at once. Conch has ' +
        'two workers, shared memory and its logs on. Caches are bypassed, and every reply is ' +
        `checked against FastAPI's first. ${origin}`,
      describePlan(plan),
      ...results.flatMap(formatResult),
      '### Targets',
      targetTable(results.slice(0, 1).flatMap(judge)),
    ].join('\n\n');
  },
};

/** An upload whose replies must all agree with what the referee answers now. */
async function detectCall(jpeg: Buffer, referee: Contender): Promise<Call> {
  const form = new FormData();
  form.set('image', new Blob([new Uint8Array(jpeg)], { type: 'image/jpeg' }), 'photo.jpg');
  const encoded = new Response(form);
  const headers = Object.fromEntries(encoded.headers);
  const body = Buffer.from(await encoded.arrayBuffer());

  const path = '/v1/detect';
  const reply = await fetch(referee.url + path, { method: 'POST', headers, body });
  if (!reply.ok) throw new Error(`${referee.name} answered ${reply.status}: ${await reply.text()}`);
  const expected = (await reply.json()) as Answer;
  return { path, headers, body, check: (text) => assertAgreement(JSON.parse(text), expected) };
}

function cpuRatio({ conch, python }: Result): number {
  return python.cpuMsPerRequest.median / conch.cpuMsPerRequest.median;
}

function formatResult(result: Result): string[] {
  const { set, conch, python } = result;
  const meanKilobytes = sum(set.jpegs.map(({ length }) => length)) / set.jpegs.length / 1000;
  const rateRatio = conch.requestsPerSecond.median / python.requestsPerSecond.median;
  return [
    `### ${set.name}: ${set.jpegs.length} photos, ${Math.round(meanKilobytes)} kB on average`,
    scoreTable('image', [conch, python]),
    `FastAPI takes ${figure(cpuRatio(result))} times Conch's CPU. ` +
      `Conch serves ${figure(rateRatio)} times FastAPI's requests.`,
  ];
}

function judge(result: Result): Target[] {
  const { set, conch } = result;
  const memory = conch.peakBytes + conch.sharedBytes;
  return [
    {
      goal: `${set.name}: FastAPI takes at least 3 times Conch's CPU`,
      reached: `${figure(cpuRatio(result))} times`,
      met: cpuRatio(result) >= 3,
    },
    {
      goal: `${set.name}: Conch stays under 400 MB, /dev/shm included`,
      reached: megabytes(memory),
      met: memory < 400e6,
    },
  ];
}
