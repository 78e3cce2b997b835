import { detectorModel, startTriton } from '@conch/testkit';
import { compare, describePlan } from '../../compare.ts';
import { type Contender, startConchContender } from '../../contenders.ts';
import type { Call } from '../../load.ts';
import { formatSpread, scoreTable, table } from '../../report.ts';
import type { Suite } from '../../suite.ts';
import { loadSmallPhotos } from '../photos/photo-sets.ts';
import { recordingCosts } from './recording.ts';

const scrapeSeconds = 5;

/** What metrics cost: Conch against itself with `metrics.enabled` off. */
export const metrics: Suite = {
  name: 'metrics',
  async run(plan) {
    const { jpegs } = await loadSmallPhotos();
    const triton = await startTriton({ models: [detectorModel('detector')] });
    const start = (name: string, enabled: boolean): Promise<Contender> =>
      startConchContender(name, {
        backends: [triton.address],
        shared_memory: 'required',
        metrics: { enabled },
        models: { detector: { task: 'detect', preset: 'end2end', labels: 'coco' } },
      });
    const on = await start('Metrics on', true);
    const off = await start('Metrics off', false);

    const scraping = setInterval(() => void scrape(on), scrapeSeconds * 1000);
    const scores = await compare('Metrics', { on, off }, jpegs.map(upload), plan);
    clearInterval(scraping);
    if (countedImages(await scrape(on)) < scores.on.requests)
      throw new Error('Conch did not count every image');
    await Promise.all([on.stop(), off.stop()]);
    await triton.stop();

    const costs = await recordingCosts();
    const baseMs = scores.off.cpuMsPerRequest.median;
    const scrapesPerImage = 1 / (scrapeSeconds * scores.on.requestsPerSecond.median);
    const directMs = (costs.image.median + costs.scrape.median * scrapesPerImage) / 1000;
    return [
      '## Metrics',
      `COCO-size photos, with the cache bypassed. One Conch is scraped every ${scrapeSeconds} s, ` +
        'and the other has metrics off. OTLP is off in both.',
      describePlan(plan),
      scoreTable('image', [scores.on, scores.off]),
      'A difference this small can be lost in noise, so the same calls are also timed in a loop. ' +
        "That leaves out the request's hook, the event-loop timer and a scrape's HTTP and IPC.",
      table(
        ['Work', 'CPU µs'],
        [
          ['Recording an image', formatSpread(costs.image)],
          ['Recording a token', formatSpread(costs.token)],
          ['Writing a scrape', formatSpread(costs.scrape)],
        ],
      ),
      `Metrics add ${asPercent(scores.on.cpuMsPerRequest.median / baseMs - 1)} to the CPU per image, ` +
        `on against off, and ${asPercent(directMs / baseMs)} as timed in a loop.`,
    ].join('\n\n');
  },
};

function upload(body: Buffer): Call {
  const check = (reply: string): void => {
    if (JSON.parse(reply).num_detections !== 4) throw new Error(`Expected four boxes: ${reply}`);
  };
  return { path: '/v1/detect', headers: { 'content-type': 'image/jpeg' }, body, check };
}

async function scrape({ url }: Contender): Promise<string> {
  return (await fetch(`${url}/metrics`)).text();
}

function countedImages(text: string): number {
  return Number(/^conch_http_requests_total\{route="\/v1\/detect".* (\d+)$/m.exec(text)?.[1] ?? 0);
}

function asPercent(share: number): string {
  return `${(share * 100).toFixed(2)}%`;
}
