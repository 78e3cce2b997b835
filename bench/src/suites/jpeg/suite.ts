import { eachJpegDecoder } from '@conch/vision/pixels';
import { cpuMsPerCall } from '../../cpu-time.ts';
import { formatSpread, table } from '../../report.ts';
import { spread } from '../../score.ts';
import type { Suite } from '../../suite.ts';
import { loadPhotoSets, withShrinks } from '../photos/photo-sets.ts';

const seconds = 0.5;

/** What Conch's own JPEG kernels save over the libraries behind them. */
export const jpeg: Suite = {
  name: 'jpeg',
  async run(plan, options) {
    const { kernels, turbo, sharp } = await eachJpegDecoder();
    const decoders = Object.entries({ "Conch's kernels": kernels, 'libjpeg-turbo': turbo, sharp });
    const rows: string[][] = [];
    for (const { name, jpegs } of (await loadPhotoSets(options)).sets) {
      const photos = await withShrinks(jpegs);
      const variants = decoders.map(([, decode]) => ({ decode, timesMs: [] as number[] }));
      // Round 0 warms up.
      for (let round = 0; round <= plan.rounds; round++) {
        for (const { decode, timesMs } of variants) {
          const passMs = await cpuMsPerCall(seconds, async () => {
            for (const { file, shrink } of photos) await decode(file, shrink);
          });
          if (round > 0) timesMs.push(passMs / photos.length);
        }
      }
      rows.push([name, ...variants.map(({ timesMs }) => formatSpread(spread(timesMs)))]);
    }
    return [
      '## JPEG decoders',
      'CPU ms to decode a photo at the scale that a 640×640 model needs, on one thread. ' +
        `Medians of ${plan.rounds} alternating rounds, with the range in brackets.`,
      table(['Photos', ...decoders.map(([name]) => name)], rows),
    ].join('\n\n');
  },
};
