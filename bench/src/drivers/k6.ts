import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { inCheckout, temporaryFolder } from '@conch/testkit';
import type { Driver } from './driver.ts';
import { readSummary } from './k6-summary.ts';

/** k6's exit code for a run that finished but crossed a threshold. */
const crossedThreshold = 99;

/** Gives nothing if k6 is not on the PATH. */
export function findK6(): Driver | undefined {
  const { status, stdout } = spawnSync('k6', ['version'], { encoding: 'utf8' });
  return status === 0 ? { name: stdout.trim().replace(/ \(.*/s, ''), run } : undefined;
}

const run: Driver['run'] = async (url, { scenario, photos, model, key }, stage) => {
  const folder = temporaryFolder('k6');
  const summary = join(folder, 'summary.json');
  const photoPath = (index: number) => join(folder, `photo-${index}`);
  await Promise.all(photos.map((photo, index) => writeFile(photoPath(index), photo)));

  const k6 = spawn('k6', ['run', '--quiet', inCheckout('bench/k6/one-stage.ts')], {
    stdio: ['ignore', 'ignore', 'pipe'],
    // Variables and not flags, which would show the key to every user of the machine.
    env: {
      ...process.env,
      K6_NO_USAGE_REPORT: 'true',
      K6_NEW_MACHINE_READABLE_SUMMARY: 'false',
      CONCH_URL: url,
      CONCH_API_KEY: key,
      SCENARIO: scenario,
      STAGE: JSON.stringify(stage),
      MODEL: model,
      PHOTOS: photos.map((_, index) => photoPath(index)).join(','),
      SUMMARY: summary,
    },
  });
  try {
    const [log, [code]] = await Promise.all([text(k6.stderr), once(k6, 'close')]);
    if (code !== 0 && code !== crossedThreshold)
      throw new Error(`k6 exited with code ${code}. --driver built-in runs without it.\n${log}`);
    return readSummary(JSON.parse(await readFile(summary, 'utf8')));
  } finally {
    await rm(folder, { recursive: true });
  }
};
