import { readFile, writeFile } from 'node:fs/promises';
import { join, posix } from 'node:path';
import { messageOf, SetupError } from '@conch/core';
import { readRepository } from '@conch/hub';
import { parse } from 'yaml';
import { z } from 'zod';
import { describe } from '../describe/index.ts';
import { modulesFile } from '../describe/sentence-transformers.ts';
import { tokenizerConfigFile } from '../describe/tokenizer.ts';
import { ModelFolder, type PullRecord, recordFile } from '../model-folder.ts';
import { findSource } from '../source.ts';
import { isGguf } from '../weights.ts';
import { copy } from './files.ts';
import { hubOrigin, type Origin } from './origin.ts';

const poolingFiles =
  /^(modules|sentence_[\w-]+_config|config_sentence_transformers|\d+_\w+\/config)\.json$/;
/** The card comes along for its licence. */
const otherFiles =
  /^((config|(pre)?processor_config|generation_config|tokenizer|tokenizer_config|special_tokens_map)\.json|chat_template\.jinja|README\.md)$/;

/** Copies the small files that describe a model, and records where they came from. */
export async function writeDescribingFiles(
  origin: Origin,
  weights: string | undefined,
  folder: string,
  signal: AbortSignal,
): Promise<void> {
  const isGgufModel = weights !== undefined && isGguf(weights);
  const isWanted = (path: string) =>
    isGgufModel ? path === 'README.md' : otherFiles.test(path) || poolingFiles.test(path);
  await copyMatching(origin, isWanted, folder);
  // An exporter may have left more beside the weights, such as a tokenizer.json.
  const subfolder = posix.dirname(weights ?? '.');
  if (subfolder !== '.') {
    const isNew = (path: string) => isWanted(path) && !origin.paths.includes(path);
    await copyMatching(origin, isNew, folder, `${subfolder}/`);
  }
  const template = origin.repository?.chatTemplate;
  if (isGgufModel && template) await writeJson(join(folder, tokenizerConfigFile), template);

  const base = weights && !isGgufModel ? await followBaseModel(origin, folder, signal) : undefined;
  await writeJson(join(folder, recordFile), {
    source: origin.name,
    revision: origin.revision,
    file: weights,
    base_model: base && `${base.name}@${base.revision}`,
  } satisfies PullRecord);
}

/** An ONNX copy of an embedding model often lacks the pooling files of its original. */
async function followBaseModel(
  { name, paths, repository }: Origin,
  folder: string,
  signal: AbortSignal,
): Promise<Origin | undefined> {
  if (!repository || paths.includes(modulesFile)) return undefined;
  if ((await describe(new ModelFolder(folder))).task !== 'embed') return undefined;
  const named = repository.baseModel ?? (await baseModelOnCard(join(folder, 'README.md')));
  const source = named === undefined ? undefined : findSource(named, folder);
  if (!source || !('repository' in source)) return undefined;
  try {
    const base = hubOrigin(await readRepository(source.repository, 'main', signal), signal);
    if (!base.paths.includes(modulesFile)) return undefined;
    await copyMatching(base, (path) => poolingFiles.test(path), folder);
    return base;
  } catch (cause) {
    signal.throwIfAborted();
    throw new SetupError(`${name} leaves its pooling to its base_model. ${messageOf(cause)}`, {
      cause,
    });
  }
}

/** Offline, the hub's tags are not to be had. */
async function baseModelOnCard(card: string): Promise<string | undefined> {
  try {
    const [, header = ''] = /^---\r?\n(.*?)\r?\n---/s.exec(await readFile(card, 'utf8')) ?? [];
    return z.tuple([z.string()]).parse([parse(header).base_model].flat())[0];
  } catch {
    return undefined;
  }
}

async function copyMatching(
  origin: Origin,
  isWanted: (path: string) => boolean,
  folder: string,
  prefix = '',
): Promise<void> {
  const paths = origin.paths.filter(
    (path) => path.startsWith(prefix) && isWanted(path.slice(prefix.length)),
  );
  const fetched = await origin.fetch(paths);
  for (const path of paths)
    await copy(join(fetched, path), join(folder, path.slice(prefix.length)));
}

function writeJson(path: string, value: object): Promise<void> {
  return writeFile(path, `${JSON.stringify(value, null, 2)}\n`);
}
