import { basename } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ConchError, messageOf, parseJson } from '@conch/core';
import { stepsIn } from '@conch/pipeline/steps';
import type { Tensor } from '@conch/tensor';
import { digestOf, type ModuleFile } from './inspect.ts';
import type { Decode, Encode, ImageContext } from './module.ts';
import { forModule, fromModule } from './tensors.ts';

type Exports = { encode: Encode; decode: Decode<object> };

const loaded = new Map<string, Exports>();

async function load({ path, digest }: ModuleFile): Promise<Exports> {
  // The query makes Node load a changed file anew.
  const url = `${pathToFileURL(path)}?${digest}`;
  const known = loaded.get(url);
  if (known) return known;
  // Other code's answers would be cached under this one's digest.
  if (digestOf(path) !== digest) {
    const message = `${basename(path)} has changed since the settings were read. Reload Conch.`;
    throw new ConchError('model_not_ready', message);
  }
  const exports: Exports = await import(url);
  loaded.set(url, exports);
  return exports;
}

/** What a module throws stays in the log, unless it says that the caller is at fault. */
async function using<T>(file: ModuleFile, use: (exports: Exports) => Promise<T>): Promise<T> {
  try {
    return await use(await load(file));
  } catch (error) {
    if (error instanceof ConchError) throw error;
    if (Object(error).code === 'invalid_request')
      throw new ConchError('invalid_request', messageOf(error));
    // A new one, since what was thrown may not survive cloning.
    const cause = Object.assign(new Error(messageOf(error)), { stack: Object(error).stack });
    const message = `The module ${basename(file.path)} failed. Conch's log has the cause.`;
    throw new ConchError('internal_error', message, { cause });
  }
}

function jsonable(_key: string, value: unknown): unknown {
  if (typeof value === 'bigint')
    return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  return ArrayBuffer.isView(value) ? Array.from(value as Uint8Array) : value;
}

const step = stepsIn(import.meta.url);

export const encode = step(
  'encode',
  (file: ModuleFile, body: Uint8Array) => {
    const input = parseJson(body);
    return using(file, async (exports) => fromModule(await exports.encode(input, { input })));
  },
  { terminate: true },
);

/** Gives the result as JSON text. */
export const decode = step(
  'decode',
  (file: ModuleFile, outputs: readonly Tensor[], given: ImageContext | Uint8Array) =>
    using(file, async (exports) => {
      const context = given instanceof Uint8Array ? { input: parseJson(given) } : given;
      const result = (await exports.decode(forModule(outputs), context)) ?? null;
      return JSON.stringify({ result }, jsonable);
    }),
  { terminate: true },
);
