import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { type IncomingMessage, request } from 'node:http';
import { join } from 'node:path';
import { promisify } from 'node:util';
import {
  inCheckout,
  pythonEnv,
  startTriton,
  type TritonModel,
  temporaryFolder,
} from '@conch/testkit';
import { startConchContender } from '../../contenders.ts';
import { megabytes, table } from '../../report.ts';
import type { Suite } from '../../suite.ts';
import { startMeter } from '../../usage.ts';

const groupRows = 10_000;
const groupCounts = [5, 100] as const;

/** A Parquet file's memory against its length, from the upload to Parquet results. */
export const parquet: Suite = {
  name: 'parquet',
  async run() {
    const model: TritonModel = {
      name: 'texts',
      script: 'encoder.py',
      maxBatchSize: 64,
      inputs: [{ name: 'text', datatype: 'BYTES', dims: [1] }],
      outputs: [{ name: 'pooled', datatype: 'FP32', dims: [4] }],
    };
    const triton = await startTriton({ models: [model] });
    const peaks: number[] = [];
    for (const groups of groupCounts) {
      console.error(`Parquet: ${groups} row groups`);
      const path = await writeFile(groups);
      const conch = await startConchContender('Conch', {
        backends: [triton.address],
        cache: false,
        limits: { timeout: '5m' },
        models: { texts: { task: 'embed' } },
      });
      peaks.push(await peakDuring(conch.pid, () => send(conch.url, path, groups * groupRows)));
      await conch.stop();
    }
    await triton.stop();

    return [
      '## Parquet',
      'Texts of about 250 bytes, written by pyarrow with Snappy, to a model on real Triton that ' +
        'answers at once. The results are Parquet too. Memory is the peak of all processes of a ' +
        "fresh Conch with two workers, the file's decoder included.",
      table(
        ['Rows', 'Row groups', 'Memory'],
        groupCounts.map((groups, at) => [
          (groups * groupRows).toLocaleString('en-US'),
          String(groups),
          megabytes(peaks[at] as number),
        ]),
      ),
    ].join('\n\n');
  },
};

async function writeFile(groups: number): Promise<string> {
  const path = join(temporaryFolder('parquet'), 'texts.parquet');
  const args = [inCheckout('bench/python/write_parquet.py'), path, groups, groupRows];
  await promisify(execFile)((await pythonEnv('tables')).python, args.map(String));
  return path;
}

/** Sampled, because the decoder's process ends with its file and takes its peak with it. */
async function peakDuring(pid: number, work: () => Promise<void>): Promise<number> {
  const readMeter = startMeter(pid);
  let peak = 0;
  const sample = (): void => {
    try {
      peak = Math.max(peak, readMeter().peakBytes);
    } catch (error) {
      // The decoder ended between being listed and being read.
      if (!['ENOENT', 'ESRCH'].includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
    }
  };
  const timer = setInterval(sample, 250);
  await work().finally(() => clearInterval(timer));
  sample();
  return peak;
}

/** Rejects unless the results' footer says that every row succeeded. */
async function send(url: string, path: string, total: number): Promise<void> {
  const outgoing = request(`${url}/v1/batch?format=parquet`, { method: 'POST' });
  createReadStream(path).pipe(outgoing);
  const [reply] = (await once(outgoing, 'response')) as [IncomingMessage];
  let tail = Buffer.alloc(0);
  for await (const chunk of reply) tail = Buffer.concat([tail, chunk]).subarray(-1024);
  if (!tail.includes(JSON.stringify({ done: true, total, failed: 0 })))
    throw new Error(`A file of ${total} rows ended with ${tail.toString('latin1')}`);
}
