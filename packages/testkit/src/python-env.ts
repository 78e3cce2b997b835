import { spawn, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { conchHome } from '@conch/assets';
import { lock } from 'proper-lockfile';
import { inCheckout } from './checkout.ts';

/** Each names a file in packages/testkit/requirements. */
export type PythonEnvName =
  'chat' | 'deploy' | 'lint' | 'mlserver' | 'reference' | 'tables' | 'triton';

export interface PythonEnv {
  folder: string;
  /** Holds the commands that the packages installed. */
  bin: string;
  python: string;
}

let machine: { version: string; libraryFolder: string } | undefined;

/** Facts about the `python3` on the PATH, from which every environment is made. */
export function machinePython(): { version: string; libraryFolder: string } {
  if (machine) return machine;
  const script =
    "import sysconfig as s; print(s.get_python_version(), s.get_config_var('LIBDIR'), sep='\\n')";
  const { status, stdout } = spawnSync('python3', ['-c', script], { encoding: 'utf8' });
  if (status !== 0) throw new Error('The tests need Python 3.11 or later, as python3 on the PATH');
  const [version = '', libraryFolder = ''] = stdout.split('\n');
  machine = { version, libraryFolder };
  return machine;
}

/** A virtual environment with exactly the pinned packages, installed on first use. */
export async function pythonEnv(name: PythonEnvName): Promise<PythonEnv> {
  const requirements = inCheckout('packages/testkit/requirements', `${name}.txt`);
  const digest = createHash('sha256')
    .update(await readFile(requirements))
    .digest('hex');
  const folder = join(
    conchHome(),
    'python',
    `${name}-${machinePython().version}-${digest.slice(0, 12)}`,
  );
  const env = { folder, bin: join(folder, 'bin'), python: join(folder, 'bin', 'python') };
  const marker = join(folder, '.complete');
  // The interpreter is a link, which dangles once the machine's Python has moved.
  const isComplete = () => existsSync(marker) && existsSync(env.python);
  if (isComplete()) return env;

  await mkdir(dirname(folder), { recursive: true });
  const release = await lock(folder, {
    realpath: false,
    stale: 30_000,
    retries: { retries: 3600, factor: 1, minTimeout: 500 },
  });
  try {
    if (!isComplete()) {
      process.stderr.write(`Installing the Python environment "${name}" into ${folder}\n`);
      // The machine's pip does the work, because Debian's Python cannot put pip into a venv.
      await runPython(['-m', 'venv', '--clear', '--without-pip', folder]);
      const install = ['install', '--no-deps', '--disable-pip-version-check', '-r', requirements];
      await runPython(['-m', 'pip', '--python', env.python, ...install]);
      await writeFile(marker, '');
    }
  } finally {
    await release();
  }
  return env;
}

async function runPython(args: string[]): Promise<void> {
  const [code] = await once(spawn('python3', args, { stdio: ['ignore', 2, 2] }), 'exit');
  if (code !== 0) {
    throw new Error(
      `python3 ${args.join(' ')} failed. The tests need Python 3.11 or later with pip 22.3 or ` +
        `later; this is Python ${machinePython().version}`,
    );
  }
}
