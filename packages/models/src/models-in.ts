import { existsSync, readdirSync } from 'node:fs';
import { parse, resolve, sep } from 'node:path';
import { messageOf, SetupError } from '@conch/core';
import { isWeights } from './weights.ts';

export interface FoundModel {
  name: string;
  path: string;
  isFolder: boolean;
}

/** Each ONNX and GGUF file directly inside `folder` under its stem, and each subfolder under its name. */
export function modelsIn(folder: string): FoundModel[] {
  const models = new Map<string, FoundModel>();
  const entries = namesIn(folder)
    .sort()
    .map((entry) => ({ entry, isFolder: existsSync(resolve(folder, entry) + sep) }));
  for (const { entry, isFolder } of entries) {
    if (isFolder || !isWeights(entry)) continue;
    const { name } = parse(entry);
    const path = resolve(folder, entry);
    const rival = models.get(name)?.path;
    if (rival) {
      throw new SetupError(`${rival} and ${path} would both be served as "${name}". Rename one.`);
    }
    models.set(name, { name, path, isFolder });
  }
  for (const { entry: name, isFolder } of entries) {
    // A folder that is named after a file holds that file's tokenizer or labels.
    if (isFolder && !name.startsWith('.') && !models.has(name))
      models.set(name, { name, path: resolve(folder, name), isFolder });
  }
  return [...models.values()];
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    let problem = `cannot be read: ${messageOf(error)}`;
    if (code === 'ENOENT') problem = 'does not exist';
    if (code === 'ENOTDIR') problem = 'is a file. Name the folder that holds it';
    throw new SetupError(`The models folder ${folder} ${problem}.`, { cause: error });
  }
}
