// Builds an entry of a Triton model repository. The describing files lie beside the weights in `1`:
// a level higher, Triton would take `1_Pooling` for a version.
import { mkdir, writeFile } from 'node:fs/promises';
import { join, posix } from 'node:path';
import { quote, SetupError } from '@conch/core';
import { isInside } from '@conch/hub';
import { readGraph } from '../graph.ts';
import { chooseWeights, ggufShards, isGguf, isWeights } from '../weights.ts';
import { writeDescribingFiles } from './describing-files.ts';
import { exportModel, hasSafetensors } from './export.ts';
import { linkOrCopy } from './files.ts';
import type { Origin } from './origin.ts';
import { onnxConfig, vllmConfig } from './triton-config.ts';

export const onlyVersion = '1';
const quantizedOnnx = /[._-](quant|q?u?int[48]|q[48]|bnb4)[^/]*\.onnx$/i;

export async function writeEntry(
  origin: Origin,
  entry: string,
  signal: AbortSignal,
): Promise<void> {
  const weights = weightsOf(origin);
  if (!weights && !hasSafetensors(origin)) throw noWeights(origin);
  const folder = join(entry, onlyVersion);
  await mkdir(folder);
  await writeDescribingFiles(origin, weights, folder, signal);

  if (!weights) await exportModel(origin, folder, signal);
  else if (isGguf(weights)) await place(origin, ggufShards(weights, origin.paths), folder);
  else await placeOnnx(origin, weights, folder);

  const config =
    weights && isGguf(weights)
      ? vllmConfig(origin.revision)
      : onnxConfig(readGraph(join(folder, 'model.onnx')), origin.revision);
  await writeFile(join(entry, 'config.pbtxt'), config);
}

export function weightsOf(origin: Origin): string | undefined {
  const { name, file, paths } = origin;
  if (file && !paths.includes(file)) throw new SetupError(`${name} has no file ${quote(file)}.`);
  // A quantized copy does not give the model's own answers, and an export does.
  const exports = hasSafetensors(origin);
  return file ?? chooseWeights(paths.filter((path) => !(exports && quantizedOnnx.test(path))));
}

async function placeOnnx(origin: Origin, weights: string, folder: string): Promise<void> {
  await place(origin, new Map([['model.onnx', weights]]), folder);
  const data = new Map<string, string>();
  for (const location of readGraph(join(folder, 'model.onnx')).externalData) {
    const name = posix.normalize(location);
    const path = posix.join(posix.dirname(weights), name);
    if (!isInside(name) || !origin.paths.includes(path)) {
      throw new SetupError(
        `${weights} keeps its weights in ${quote(location)}, which is not beside it in ${origin.name}.`,
      );
    }
    data.set(name, path);
  }
  await place(origin, data, folder);
}

/** `files` maps each name in the folder to its path in the origin. */
async function place(origin: Origin, files: Map<string, string>, folder: string): Promise<void> {
  const fetched = await origin.fetch([...files.values()]);
  for (const [name, path] of files) await linkOrCopy(join(fetched, path), join(folder, name));
}

function noWeights({ name, paths, repository }: Origin): SetupError {
  const choices = paths.filter(isWeights);
  if (choices.length > 0) {
    const how = repository ? "its address on the hub, as the file's page shows it" : 'its path';
    const listed = `${choices.slice(0, 12).join(', ')}${choices.length > 12 ? ' and more' : ''}`;
    return new SetupError(`${name} has several models: ${listed}. Name one by ${how}.`);
  }
  const pickle = paths.find((path) => /\.(bin|pt|pth|ckpt|pkl)$/.test(path));
  const why = pickle
    ? ` Its ${pickle} is a pickle, which can run code, so Conch does not load it.`
    : '';
  return new SetupError(`${name} has no ONNX, GGUF or safetensors weights.${why}`);
}
