import { realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ConchError, messageOf, parseJson } from '@conch/core';
import { stepsIn } from '@conch/pipeline/steps';
import type { Tensor } from '@conch/tensor';
import { digestOf, type ModuleFile } from './inspect.ts';
import type { Decode, Encode, ImageContext } from './module.ts';
import { forModule, fromModule, jsonOf, ModuleError } from './values.ts';

type Exports = { encode: Encode; decode: Decode<object> };

const loaded = new Map<string, Exports>();

async function load({ path, digest }: ModuleFile): Promise<Exports> {
  const key = `${path}?${digest}`;
  const known = loaded.get(key);
  if (known) return known;
  // Otherwise the new code's answers would be cached under the old code's digest.
  if (digestOf(path) !== digest) {
    const message = `${basename(path)} has changed since the settings were read. Reload Conch.`;
    throw new ConchError('model_not_ready', message);
  }
  // Node caches a symlink's target, CommonJS by its path, and an ES module by its URL.
  const file = realpathSync(path);
  delete createRequire(file).cache[file];
  const exports: Exports = await import(`${pathToFileURL(file)}?${digest}`);
  loaded.set(key, exports);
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
    const subject = `The module ${basename(file.path)}`;
    if (error instanceof ModuleError)
      throw new ConchError('internal_error', `${subject} gave ${error.message}.`);
    // Only the kind and the frames are kept, since the message may quote the caller.
    const { name, stack = '' } = error instanceof Error ? error : ({} as Partial<Error>);
    const cause = Object.assign(new Error(), { name, stack: stack.replace(messageOf(error), '') });
    const message = `${subject} failed. Conch's log has the cause.`;
    throw new ConchError('internal_error', message, { cause });
  }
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
      return jsonOf({ result });
    }),
  { terminate: true },
);
