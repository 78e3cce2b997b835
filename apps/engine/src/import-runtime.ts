import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

interface Runtimes {
  'node-llama-cpp': typeof import('node-llama-cpp');
  'onnxruntime-node': typeof import('onnxruntime-node');
}

/** Imports from the folder that `installRuntimes` filled, or else from the checkout. */
export function importRuntime<Name extends keyof Runtimes>(name: Name): Promise<Runtimes[Name]> {
  const folder = process.env.CONCH_ENGINE_RUNTIMES;
  const { resolve } = createRequire(folder ? join(folder, 'package.json') : import.meta.url);
  return import(pathToFileURL(resolve(name)).href);
}
