import { mkdir, readdir, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runPython } from '@conch/assets';
import { messageOf, quote, SetupError } from '@conch/core';
import { z } from 'zod';
import { configFile } from '../describe/config.ts';
import { describe } from '../describe/index.ts';
import { ModelFolder } from '../model-folder.ts';
import { exportEnvironment } from './export-environment.ts';
import { linkOrCopy } from './files.ts';
import type { Origin } from './origin.ts';

const script = fileURLToPath(new URL('../../python/export.py', import.meta.url));

const weightsFile = /^(\d+_\w+\/)?model(-\d+-of-\d+)?\.safetensors$/;
/** All that the exporter gets to see besides: no code, and no pickle. */
const dataFile =
  /^((\d+_\w+\/)?[\w-]*config\w*\.json|(modules|tokenizer|special_tokens_map|added_tokens|vocab|model\.safetensors\.index)\.json|(vocab|merges)\.txt|[\w.]+\.model)$/;

const indexFile = 'model.safetensors.index.json';
const shardIndex = z.object({ weight_map: z.record(z.string(), z.string()) });
const ownCode = z.object({ auto_map: z.record(z.string(), z.unknown()).default({}) });

export function hasSafetensors({ paths }: Origin): boolean {
  return paths.some((path) => weightsFile.test(path));
}

/** Adds model.onnx to a folder that has the describing files, and tokenizer.json if it lacks one. */
export async function exportModel(
  origin: Origin,
  folder: string,
  signal: AbortSignal,
): Promise<void> {
  const { exporter, refusals, task } = await describe(new ModelFolder(folder));
  if (!exporter) {
    const reason =
      task === 'generate'
        ? 'Conch exports no language model. Pull a GGUF copy of it, or serve it with vLLM and name that backend.'
        : ([...refusals.values()][0] ?? 'Nothing in it says what model they belong to.');
    throw new SetupError(`${origin.name} has only safetensors weights. ${reason}`);
  }
  await refuseCode(origin, folder);
  const { python } = await exportEnvironment(signal);

  const paths = origin.paths.filter((path) => weightsFile.test(path) || dataFile.test(path));
  const fetched = await origin.fetch(paths);
  const scratch = join(folder, '..', 'export');
  const [input, output] = [join(scratch, 'input'), join(scratch, 'output')];
  await mkdir(scratch);
  for (const path of paths) await linkOrCopy(join(fetched, path), join(input, path));

  console.error(`Exporting ${origin.name} to ONNX. This happens once, and may take minutes.`);
  // Whatever a config names, nothing more can be fetched, or found in the hub's cache.
  const env = { HF_HUB_OFFLINE: '1', HF_HOME: scratch, HF_HUB_CACHE: scratch, HF_TOKEN: '' };
  const args = ['-I', '-W', 'ignore', script, exporter.library, exporter.task, input, output];
  await runPython(python, args, { env, signal }).catch((cause: unknown) => {
    signal.throwIfAborted();
    throw new SetupError(`Optimum could not export ${origin.name}:\n${messageOf(cause)}`, {
      cause,
    });
  });

  for (const name of await readdir(output)) {
    // The exported tokenizer is the one that transformers ends up with, its config applied.
    if (/^model\.onnx|^tokenizer\.json$/.test(name))
      await rename(join(output, name), join(folder, name));
  }
  await rm(scratch, { recursive: true });
}

async function refuseCode({ name, paths, fetch }: Origin, folder: string): Promise<void> {
  // transformers would put the stock class of its model_type in that code's place.
  const classes = Object.keys(new ModelFolder(folder).json(configFile, ownCode)?.auto_map ?? {});
  if (classes.some((each) => each.startsWith('AutoModel')))
    throw new SetupError(`${name} needs its own code, by auto_map, which Conch never runs.`);

  if (!paths.includes(indexFile)) return;
  // transformers unpickles a shard of any other name.
  const index = new ModelFolder(await fetch([indexFile])).json(indexFile, shardIndex);
  const odd = Object.values(index?.weight_map ?? {}).find((shard) => !weightsFile.test(shard));
  if (odd !== undefined)
    throw new SetupError(
      `${indexFile} of ${name} names ${quote(odd)}, which is not one of its safetensors files.`,
    );
}
