import { spawn, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { readFile, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { messageOf, SetupError } from '@conch/core';
import { withLock } from '@conch/hub/files';
import { conchHome } from './home.ts';
import { usualPython } from './pip.ts';

export interface PythonEnv {
  folder: string;
  /** Holds the commands that the packages installed. */
  bin: string;
  python: string;
}

/** Runs pip on the new environment. */
export type Pip = (...args: string[]) => Promise<void>;

interface Recipe {
  name: string;
  /** A file of pins. When it changes, another environment is made. */
  requirements: string;
  python: { command: string; version: string };
  install(pip: Pip, folder: string): Promise<void>;
  signal?: AbortSignal | undefined;
}

interface RunOptions {
  env?: NodeJS.ProcessEnv;
  signal?: AbortSignal | undefined;
  /** Passes its standard output on to our standard error. */
  echo?: boolean;
}

/** The usual Python if it has one of these versions, or else the first of them on the PATH. */
export function findPython(versions: readonly string[]): Recipe['python'] {
  for (const command of [usualPython, ...versions.map((version) => `python${version}`)]) {
    const { stdout } = spawnSync(command, ['--version'], { encoding: 'utf8' });
    const version = /\d+\.\d+/.exec(stdout ?? '')?.[0];
    if (version && versions.includes(version)) return { command, version };
  }
  throw new SetupError(
    `This needs Python ${versions.at(-1)} to ${versions[0]} on the PATH, with pip.`,
  );
}

/** A virtual environment under CONCH_HOME, installed on first use. */
export async function pythonEnv(recipe: Recipe): Promise<PythonEnv> {
  const { name, requirements, python: machine, install, signal } = recipe;
  const digest = createHash('sha256')
    .update(await readFile(requirements))
    .digest('hex');
  const folder = join(conchHome(), 'python', `${name}-${machine.version}-${digest.slice(0, 12)}`);
  const python = join(folder, process.platform === 'win32' ? 'Scripts/python.exe' : 'bin/python');
  const marker = join(folder, '.complete');
  // The interpreter is a link, which dangles once the machine's Python has moved.
  const isComplete = () => existsSync(marker) && existsSync(python);

  const run = (...args: string[]) =>
    runPython(machine.command, args, { signal, echo: true }).catch((cause: unknown) => {
      signal?.throwIfAborted();
      const need = `It needs pip 22.3 or later, and access to pip's index.`;
      throw new SetupError(`Cannot install ${folder}. ${need}\n${messageOf(cause)}`, { cause });
    });
  const create = async (): Promise<void> => {
    if (isComplete()) return;
    try {
      // The machine's pip does the work, because Debian's Python cannot put pip into a venv.
      await run('-m', 'venv', '--clear', '--without-pip', folder);
      const pip = ['-m', 'pip', '--python', python, '--disable-pip-version-check', '--no-input'];
      await install((...args) => run(...pip, ...args), folder);
      await writeFile(marker, '');
    } catch (error) {
      await rm(folder, { recursive: true, force: true, maxRetries: 3 });
      throw error;
    }
  };
  if (!isComplete()) await withLock(folder, create, signal);
  return { folder, bin: dirname(python), python };
}

/** Rejects with the last lines of its standard error. An abort rejects once it has ended. */
export async function runPython(
  command: string,
  args: string[],
  { env, signal, echo }: RunOptions = {},
): Promise<void> {
  signal?.throwIfAborted();
  // pip and pyenv start children of their own, which only a signal to a group reaches.
  const detached = signal !== undefined && process.platform !== 'win32';
  const child = spawn(command, args, {
    env: { ...process.env, ...env },
    stdio: ['ignore', echo ? 2 : 'ignore', 'pipe'],
    detached,
    windowsHide: true,
  });
  let stderr = '';
  child.stderr?.setEncoding('utf8').on('data', (text: string) => {
    stderr = (stderr + text).slice(-4000);
  });
  const stop = (): void => {
    if (!detached || !child.pid) child.kill();
    else if (child.exitCode === null) process.kill(-child.pid);
  };
  signal?.addEventListener('abort', stop);
  try {
    const [code, killedBy] = await once(child, 'close');
    signal?.throwIfAborted();
    const lastLines = stderr.trim().split('\n').slice(-4).join('\n');
    if (code !== 0) throw new Error(killedBy ? `Python was ended by ${killedBy}.` : lastLines);
  } finally {
    signal?.removeEventListener('abort', stop);
  }
}
