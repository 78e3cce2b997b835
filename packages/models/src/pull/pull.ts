import { hash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { quote, SetupError } from '@conch/core';
import type { Graph } from '../graph.ts';
import { ModelFolder, recordFile } from '../model-folder.ts';
import type { Source } from '../source.ts';
import { isGguf } from '../weights.ts';
import { onlyVersion, weightsOf } from './entry.ts';
import { copyIntoRepository, remove } from './files.ts';
import type { Origin } from './origin.ts';
import { originOf, storeEntry } from './store.ts';
import { onnxConfig } from './triton-config.ts';
import { type Normalization, withUint8Input } from './uint8.ts';

export interface PullOptions {
  /** The model repository. */
  folder: string;
  name: string;
  /** Replaces an entry of that name. */
  force?: boolean | undefined;
  /** Puts the normalization that this gives into the graph. */
  normalize?: ((model: ModelFolder) => Promise<Normalization>) | undefined;
  signal: AbortSignal;
}

export interface Pulled {
  entry: string;
  revision: string;
  /** False if the entry was up to date. */
  written: boolean;
}

/** Writes a source as an entry of a Triton model repository. */
export async function pull(source: Source, options: PullOptions): Promise<Pulled> {
  const { folder, name, force = false, normalize, signal } = options;
  if (!/^\w[\w.@+-]*$/.test(name))
    throw new SetupError(`${quote(name)} cannot name a model's folder. Give another with --as.`);
  const entry = resolve(folder, name);
  const origin = await originOf(source, signal);
  const isKept = existsSync(entry) && !force;
  if (isKept && !normalize) return keptIfSame(entry, origin, origin.revision);

  const stored = await storeEntry(origin, signal);
  try {
    const model = new ModelFolder(stored);
    const normalization = await normalize?.(model);
    // The revision is in cache keys, and one graph can be given different normalizations.
    const variant =
      normalization && `+uint8.${hash('sha256', JSON.stringify(normalization)).slice(0, 8)}`;
    const revision = origin.revision + (variant ?? '');
    if (isKept) return keptIfSame(entry, origin, revision);

    const added = normalization
      ? uint8Files(model, normalization, revision)
      : ggufFiles(model, entry);
    await copyIntoRepository(stored, entry, signal, added);
    return { entry, revision, written: true };
  } finally {
    // Only a download or an export is worth keeping.
    if (!origin.repository && weightsOf(origin)) await remove(stored);
  }
}

function ggufFiles({ weights = '' }: ModelFolder, entry: string): Record<string, string> {
  const model = join(entry, onlyVersion, basename(weights));
  return isGguf(weights) ? { [`${onlyVersion}/model.json`]: JSON.stringify({ model }) } : {};
}

function uint8Files(
  { weights = '', graph, record }: ModelFolder,
  normalization: Normalization,
  revision: string,
): Record<string, string | Uint8Array> {
  const inputs = (graph as Graph).inputs.map((input) =>
    input.name === normalization.name
      ? { ...input, name: `${input.name}_uint8`, datatype: 'UINT8' as const }
      : input,
  );
  return {
    [`${onlyVersion}/model.onnx`]: withUint8Input(readFileSync(weights), normalization),
    [`${onlyVersion}/${recordFile}`]: `${JSON.stringify({ ...record, revision }, null, 2)}\n`,
    'config.pbtxt': onnxConfig({ ...(graph as Graph), inputs }, revision),
  };
}

/** A server may be running it. */
function keptIfSame(entry: string, origin: Origin, revision: string): Pulled {
  const { record } = new ModelFolder(entry);
  if (record?.revision === revision && record.file === weightsOf(origin))
    return { entry, revision, written: false };
  const holding = record ? `, from ${record.source} at ${record.revision.slice(0, 7)}` : '';
  throw new SetupError(
    `${entry} exists already${holding}. Replace it with --force, or give another name with --as.`,
  );
}
