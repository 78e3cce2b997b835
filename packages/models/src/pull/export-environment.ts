import { createInterface } from 'node:readline/promises';
import { fileURLToPath } from 'node:url';
import { findPython, type Pip, type PythonEnv, pythonEnv } from '@conch/assets';
import { SetupError } from '@conch/core';
import { get } from '@conch/hub';

const requirements = fileURLToPath(new URL('../../python/requirements.txt', import.meta.url));
/** Those that the pinned torch has wheels for. */
const pythonVersions = ['3.13', '3.12', '3.11', '3.10'];
/** PyTorch's own index. PyPI's build for Linux on x86-64 brings all of CUDA. */
const cpuIndex = 'https://download.pytorch.org/whl/cpu';
const probeTimeoutMs = 5000;

/** The pinned environment with torch, Optimum and the models' own libraries, installed on first use. */
export function exportEnvironment(signal?: AbortSignal): Promise<PythonEnv> {
  const python = findPython(pythonVersions);
  const install = (pip: Pip, folder: string) => installExporter(pip, folder, signal);
  return pythonEnv({ name: 'export', requirements, python, install, signal });
}

export async function installExporter(
  pip: Pip,
  folder: string,
  signal?: AbortSignal,
): Promise<void> {
  const bringsCuda = process.platform === 'linux' && process.arch === 'x64';
  const index = bringsCuda ? await reachableCpuIndex() : undefined;
  const size =
    bringsCuda && !index
      ? "4 GB, and takes 7 GB on disk, since PyTorch's index of CPU builds is not to be had"
      : 'under 500 MB';
  console.error(
    `Exporting to ONNX needs PyTorch and Optimum, which go into ${folder}. This happens once. It downloads ${size}.`,
  );
  if (!(await agrees(signal))) throw new SetupError('Nothing was installed.');

  // No source package, whose build would run its code. No cache, which would double the room taken.
  const install = ['install', '--only-binary=:all:', '--no-cache-dir', '--no-compile'];
  if (index)
    await pip(
      ...install,
      '--no-deps',
      '--index-url',
      index,
      '-c',
      requirements,
      'torch',
      'torchvision',
    );
  await pip(...install, '-r', requirements);
}

async function reachableCpuIndex(): Promise<string | undefined> {
  const index = (process.env.CONCH_TORCH_INDEX || cpuIndex).replace(/\/+$/, '');
  if (index === 'off') return undefined;
  try {
    const response = await get(`${index}/torch/`, AbortSignal.timeout(probeTimeoutMs));
    await response.body?.cancel();
    return response.ok ? index : undefined;
  } catch {
    return undefined;
  }
}

/** Where nobody is there to ask, the answer is yes. */
async function agrees(signal: AbortSignal | undefined): Promise<boolean> {
  if (!process.stdin.isTTY || !process.stderr.isTTY) return true;
  // Not as a terminal, which would take Ctrl-C for itself.
  const lines = createInterface({ input: process.stdin, terminal: false, signal });
  process.stderr.write('Go on? [Y/n] ');
  for await (const line of lines) {
    lines.close();
    return /^(y(es)?)?$/i.test(line.trim());
  }
  return false;
}
