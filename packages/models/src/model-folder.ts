import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { check, formatPath, messageOf, SetupError } from '@conch/core';
import { readTextFile } from '@conch/core/settings';
import { z } from 'zod';
import { type Graph, readGraph } from './graph.ts';
import { chooseWeights, isGguf, isWeights } from './weights.ts';

/** Written by a pull, beside the weights. */
export const recordFile = 'source.json';

const pullRecord = z.object({
  source: z.string(),
  /** The commit, or a digest of a local source's files. */
  revision: z.string(),
  /** The ONNX or GGUF file's path in the source. */
  file: z.string().optional(),
  base_model: z.string().optional(),
});

export type PullRecord = z.output<typeof pullRecord>;

/** A model on disk: a Triton repository's entry, an exporter's folder, or a lone file. */
export class ModelFolder {
  /** Its ONNX or GGUF file, if it has one here. */
  readonly weights: string | undefined;
  /** Where the files that describe it may lie, nearest first. */
  readonly folders: readonly string[];
  #graph: Graph | undefined;

  /** `version` chooses among those of a Triton entry. */
  constructor(path: string, version?: unknown) {
    if (statSync(path).isDirectory()) {
      const folder = versionFolder(path, version) ?? path;
      const chosen = chooseWeights(filesIn(folder));
      this.weights = chosen && join(folder, chosen);
      this.folders = [...new Set([this.weights ? dirname(this.weights) : folder, folder, path])];
    } else if (isWeights(basename(path))) {
      this.weights = path;
      this.folders = foldersAround(path);
    } else {
      throw new SetupError(`${path} is not an ONNX or GGUF file. Name one, or the model's folder.`);
    }
  }

  /** Undefined without an ONNX file, as when the model is on a server. */
  get graph(): Graph | undefined {
    if (this.weights && !isGguf(this.weights)) this.#graph ??= readGraph(this.weights);
    return this.#graph;
  }

  /** Undefined unless a pull wrote the folder. */
  get record(): PullRecord | undefined {
    const path = this.find(recordFile);
    // Another program may have a file of that name.
    return path ? pullRecord.safeParse(parseJson(path)).data : undefined;
  }

  find(name: string): string | undefined {
    return this.folders.map((folder) => join(folder, name)).find(existsSync);
  }

  /** Undefined if there is no such file. */
  json<Schema extends z.ZodType>(name: string, schema: Schema): z.output<Schema> | undefined {
    const path = this.find(name);
    if (!path) return undefined;
    const result = check(schema, parseJson(path));
    if ('value' in result) return result.value;
    const mistakes = result.mistakes.map((each) => `${formatPath(each.path)}: ${each.message}`);
    throw new SetupError(`${path}: ${mistakes[0]}`);
  }
}

/** The files of a folder and of its subfolders, with forward slashes as on the hub. */
export function filesIn(folder: string, depth = 1): string[] {
  return readdirSync(folder).flatMap((name) => {
    const found = statSync(join(folder, name), { throwIfNoEntry: false });
    if (!found || name.startsWith('.')) return [];
    if (!found.isDirectory()) return [name];
    return depth > 0 ? filesIn(join(folder, name), depth - 1).map((each) => `${name}/${each}`) : [];
  });
}

/** By default the latest, which is the one that Triton serves. */
function versionFolder(entry: string, wanted: unknown): string | undefined {
  const versions = readdirSync(entry).filter(
    (name) => /^\d+$/.test(name) && existsSync(join(entry, name) + sep),
  );
  versions.sort((a, b) => Number(b) - Number(a));
  const version = versions.find((name) => name === String(wanted)) ?? versions[0];
  return version && join(entry, version);
}

/** Files beside several models cannot be about each of them. */
function foldersAround(file: string): string[] {
  const folder = dirname(resolve(file));
  const isAlone = readdirSync(folder).filter(isWeights).length === 1;
  if (!isAlone && !/^model[._-]/.test(basename(file))) return [];
  return /^(onnx|\d+)$/.test(basename(folder)) ? [folder, dirname(folder)] : [folder];
}

/** Python writes null for what is unset, and Infinity where JSON has no word. */
function parseJson(path: string): unknown {
  const text = readTextFile(path).replace(/(?<=: )(-?Infinity|NaN)(?=,?\n)/g, 'null');
  try {
    return JSON.parse(text, (_, value) => value ?? undefined);
  } catch (error) {
    throw new SetupError(`${path} is not valid JSON: ${messageOf(error)}`);
  }
}
