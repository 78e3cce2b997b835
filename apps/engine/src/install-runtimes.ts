// As ordinary dependencies, the runtimes would have npm download CUDA and Vulkan for everyone, and
// a package cannot tell npm otherwise. So the installable package fetches them on first use.
import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, rename, rm } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { type Logger, messageOf, SetupError } from '@conch/core';

const { dependencies } = createRequire(import.meta.url)('../package.json') as {
  dependencies: Record<'node-llama-cpp' | 'onnxruntime-node', string>;
};
const { 'node-llama-cpp': llama, 'onnxruntime-node': onnx } = dependencies;

/** node-llama-cpp's builds without CUDA or Vulkan. */
const llamaBuilds: Record<string, string> = {
  'linux-x64': 'linux-x64',
  'linux-arm64': 'linux-arm64',
  'darwin-x64': 'mac-x64',
  'darwin-arm64': 'mac-arm64-metal',
  'win32-x64': 'win-x64',
  'win32-arm64': 'win-arm64',
};

/** Gives the folder under `home` that has the runtimes, or nothing in a checkout, which has its own. */
export async function installRuntimes(home: string, log: Logger): Promise<string | undefined> {
  if (existsSync(new URL('../node_modules/onnxruntime-node', import.meta.url))) return undefined;
  const platform = `${process.platform}-${process.arch}`;
  const folder = join(home, 'runtimes', `onnx-${onnx}-llama-${llama}-${platform}`);
  // npm writes this file last.
  const isComplete = () => existsSync(join(folder, 'node_modules', '.package-lock.json'));
  if (isComplete()) return folder;

  const build = llamaBuilds[platform];
  const install = [
    ...['install', '--ignore-scripts', '--omit=optional', '--no-audit', '--no-update-notifier'],
    `onnxruntime-node@${onnx}`,
    `node-llama-cpp@${llama}`,
    ...(build ? [`@node-llama-cpp/${build}@${llama}`] : []),
  ];
  log.info({ folder }, 'Installing ONNX Runtime and llama.cpp with npm. This happens once.');
  let draft: string | undefined;
  try {
    await mkdir(join(home, 'runtimes'), { recursive: true });
    draft = await mkdtemp(`${folder}.part-`);
    await promisify(execFile)('npm', [...install, '--prefix', draft]);
    if (!isComplete()) await rm(folder, { recursive: true, force: true });
    await rename(draft, folder);
  } catch (error) {
    // Another Conch may have finished first.
    if (isComplete()) return folder;
    const reason = (error as { stderr?: string }).stderr?.trim() || messageOf(error);
    throw new SetupError(
      `The bundled engine needs ONNX Runtime and llama.cpp, and npm could not install them:\n${reason}\n\n` +
        `Name an inference server with --backend HOST:PORT, or install them with:\n` +
        `  npm ${install.join(' ')} --prefix '${folder.replaceAll("'", "'\\''")}'`,
      { cause: error },
    );
  } finally {
    if (draft) await rm(draft, { recursive: true, force: true });
  }
  return folder;
}
