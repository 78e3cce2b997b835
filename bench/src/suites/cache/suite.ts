import { detectorModel, startTriton, startValkey } from '@conch/testkit';
import { compare, describePlan } from '../../compare.ts';
import { startConchContender } from '../../contenders.ts';
import { type Call, drive } from '../../load.ts';
import { photoCall, withUniqueBytes } from '../../photo-calls.ts';
import { figure, scoreTable } from '../../report.ts';
import type { Suite } from '../../suite.ts';
import { startMeter } from '../../usage.ts';
import { loadSmallPhotos } from '../photos/photo-sets.ts';

/** What the cache saves on a hit in each tier, and what it costs on a miss. */
export const cache: Suite = {
  name: 'cache',
  async run(plan) {
    const { origin, jpegs } = await loadSmallPhotos();
    const triton = await startTriton({ models: [detectorModel('detector')] });
    const valkey = await startValkey();
    const settings = {
      backends: [triton.address],
      shared_memory: 'required',
      redis: valkey.url,
      models: { detector: { task: 'detect', preset: 'end2end', labels: 'coco' } },
    };
    const conch = await startConchContender('Conch', settings);
    // No answer fits its memory, and it waits for Redis however busy the cores are.
    const forgetful = await startConchContender('Hit in Redis', {
      ...settings,
      cache: { memory: 1, wait: '1s' },
    });

    const known: Call[] = [];
    for (const jpeg of jpegs)
      known.push(await photoCall(conch.url, '/v1/detect', jpeg, 'detections'));
    for (const jpeg of jpegs) await photoCall(forgetful.url, '/v1/detect', jpeg, 'detections');
    const hits = known.map((call): Call => ({ ...call, cache: 'hit' }));
    const bypassing = known.map(withUniqueBytes);
    const misses = bypassing.map((call): Call => ({ ...call, cache: 'miss' }));
    const calls = { bypass: bypassing, miss: misses, memory: hits, redis: hits };

    const variants = {
      bypass: { ...conch, name: 'Bypass' },
      miss: { ...conch, name: 'Miss, with Redis' },
      memory: { ...conch, name: 'Hit in memory' },
      redis: forgetful,
    };
    const scores = await compare('cache', variants, (key) => calls[key], plan);

    const entries = async () => Number(await valkey.command('DBSIZE'));
    const [entriesBefore, readValkey] = [await entries(), startMeter(valkey.pid)];
    // The kernel counts CPU in ticks of 10 ms, so a short round would say little about Valkey.
    const count = scores.miss.requests;
    const missed = (await drive(conch.url, misses, plan.clients, count)).latenciesMs.length;
    const valkeyMs = readValkey().cpuMs / missed;
    const stored = (await entries()) - entriesBefore;
    await Promise.all([conch.stop(), forgetful.stop()]);
    await Promise.all([triton.stop(), valkey.kill()]);

    const missMs = scores.miss.cpuMsPerRequest.median + valkeyMs;
    const addedPercent = (missMs / scores.bypass.cpuMsPerRequest.median - 1) * 100;
    return [
      '## Cache',
      'Raw uploads, to a 640×640 FP32 model on real Triton that answers at once, with real Valkey on ' +
        `loopback. ${origin} A numbered JPEG comment makes a photo new. Every reply's boxes and ` +
        '`X-Cache` are checked.',
      describePlan(plan),
      scoreTable('image', Object.values(scores)),
      `In a further ${missed} misses, Valkey stored ${stored} answers and spent ` +
        `${figure(valkeyMs)} ms of CPU on each miss.`,
      `A miss adds ${addedPercent.toFixed(1)}% to the CPU per photo, Valkey's included.`,
    ].join('\n\n');
  },
};
