import { readdirSync } from 'node:fs';
import { parse, resolve } from 'node:path';
import { messageOf, SetupError } from '@conch/core';

/** The model files directly inside `folder`, each under its file's stem. */
export function modelsIn(folder: string): Record<string, string> {
  const models = new Map<string, string>();
  for (const file of filesIn(folder).sort()) {
    const { name, ext } = parse(file);
    // Hidden files include the `._name.onnx` that macOS leaves beside a copy.
    if (!/^\.(onnx|gguf)$/i.test(ext) || name.startsWith('.')) continue;
    const path = resolve(folder, file);
    const rival = models.get(name);
    if (rival) {
      throw new SetupError(`${rival} and ${path} would both be served as "${name}". Rename one.`);
    }
    models.set(name, path);
  }
  if (models.size === 0) {
    throw new SetupError(
      `The models folder ${folder} holds no .onnx or .gguf file. Its subfolders are not searched.`,
    );
  }
  return Object.fromEntries(models);
}

function filesIn(folder: string): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter((entry) => !entry.isDirectory())
      .map(({ name }) => name);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    let problem = `cannot be read: ${messageOf(error)}`;
    if (code === 'ENOENT') problem = 'does not exist';
    if (code === 'ENOTDIR') problem = 'is a file. Name the folder that holds it';
    throw new SetupError(`The models folder ${folder} ${problem}.`, { cause: error });
  }
}
