import { constants } from 'node:os';
import { ConchClient, ConchClientError, type FileFormat, type ModelEntry } from '@conch/client';
import { messageOf, SetupError } from '@conch/core';
import type { ReadOptions } from '@conch/core/api';
import { expectedItems, findFiles, streamed } from './inputs.ts';
import { outcomesIn } from './outcomes.ts';
import { formatOf, type Output, openOutput } from './output.ts';
import type { PrivateConch } from './private-conch.ts';
import { Progress } from './progress.ts';
import { taskOptions } from './task-options.ts';

export interface RunFlags extends ReadOptions {
  output?: string;
  format?: FileFormat;
  url?: string;
  option?: string[];
}

/** `conch run`. Gives the exit code. */
export async function run(name: string, paths: string[], flags: RunFlags): Promise<number> {
  const format = flags.format ?? formatOf(flags.output);
  let conch = connect(flags.url);
  const stopping = new AbortController();
  const { signal } = stopping;
  let interrupt: NodeJS.Signals | undefined;
  for (const each of ['SIGINT', 'SIGTERM'] as const)
    process.once(each, () => {
      interrupt = each;
      stopping.abort(new SetupError('Interrupted.'));
    });

  const output = await openOutput(flags.output);
  let progress: Progress | undefined;
  let models: ModelEntry[] = [];
  let own: PrivateConch | undefined;
  try {
    const files = () => findFiles(paths, output.owns);
    const expected = await expectedItems(files());
    if (expected === 0) throw new SetupError(`There are no files in ${paths.join(', ')}.`);

    if (!flags.url && (await needsOwnConch(name, conch, signal))) {
      const { startPrivateConch } = await import('./private-conch.ts');
      own = await startPrivateConch(name, signal);
      conch = new ConchClient({ url: own.url });
    }
    const model = own?.model ?? name;
    models = (await conch.models({ signal, retries: 0 })).data;
    const given = taskOptions(flags.option ?? [], models.find(({ id }) => id === model)?.task);
    const { column, sheet, encoding, delimiter } = flags;
    const reading = { column, sheet, encoding, delimiter };
    const options = { ordered: true, ...given, model, ...reading, format, signal };
    // Parquet arrives only after the last row, so a bar would stand still.
    progress = new Progress(expected, format === 'parquet' ? undefined : terminalFor(flags));
    const results = await conch.batchFile(() => streamed(files()), options);
    for await (const outcome of outcomesIn(saved(results, output), format)) progress.count(outcome);
    await output.finish();
    progress.stop();
    console.error(progress.summary());
    if (flags.output) console.error(`The results are in ${flags.output}.`);
    return progress.failed > 0 ? 2 : 0;
  } catch (error) {
    // An upload may still be on its way.
    stopping.abort();
    progress?.stop();
    const partial = await output.abandon();
    console.error(explain(error, models));
    if (partial)
      console.error(`${flags.output} was not written. The rows so far are in ${partial}.`);
    return interrupt ? 128 + constants.signals[interrupt] : 1;
  } finally {
    await own?.stop();
  }
}

/** Whether the name is a source, and no running Conch has a model of that name. */
async function needsOwnConch(
  name: string,
  conch: ConchClient,
  signal: AbortSignal,
): Promise<boolean> {
  const { findSource } = await import('@conch/models');
  if (!findSource(name)) return false;
  try {
    const { data } = await conch.models({ signal, retries: 0 });
    if (!data.some(({ id }) => id === name))
      await conch.modelMetadata(name, { signal, retries: 0 });
    return false;
  } catch (error) {
    return error instanceof ConchClientError && /^(unreachable|model_not_found)$/.test(error.code);
  }
}

function connect(url: string | undefined): ConchClient {
  try {
    const address = url && !url.includes('://') ? `http://${url}` : url;
    return new ConchClient({ url: address || undefined, apiKey: process.env.CONCH_API_KEY });
  } catch (error) {
    throw new SetupError(messageOf(error));
  }
}

/** Rows that scroll past on the same screen leave no place for a bar. */
function terminalFor({ output }: RunFlags): typeof process.stderr | undefined {
  return process.stderr.isTTY && (output || !process.stdout.isTTY) ? process.stderr : undefined;
}

async function* saved(results: AsyncIterable<Uint8Array>, output: Output) {
  for await (const bytes of results) {
    await output.write(bytes);
    yield bytes;
  }
}

function explain(error: unknown, models: ModelEntry[]): unknown {
  if (error instanceof SetupError) return error.message;
  if (!(error instanceof ConchClientError)) return error;
  const { code, message, meta, param = '' } = error;
  if (code === 'unreachable')
    return `${message}\nStart it with "conch serve", or give its address with --url or CONCH_URL.`;
  if (code === 'cut_short')
    return `${message} If Conch still runs, its log has the cause under ${meta?.requestId}.`;
  // Conch took the name for one of the backend's own, and so has not listed any.
  if (code === 'model_not_found' && !param && models.length > 0)
    return `${message}\nThe configured models are: ${models.map(({ id }) => id).join(', ')}.`;
  if (meta?.status === 401) return `${message}\nconch run sends the key in CONCH_API_KEY.`;
  if (['column', 'sheet', 'encoding', 'delimiter'].includes(param))
    return `${message}\nThe flag for that is --${param}.`;
  return message;
}
