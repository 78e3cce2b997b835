import { spawnSync } from 'node:child_process';
import { pythonEnv as installOnce, type PythonEnv } from '@conch/assets';
import { inCheckout } from './checkout.ts';

/** Each names a file in packages/testkit/requirements. */
export type PythonEnvName =
  | 'chat'
  | 'deploy'
  | 'lint'
  | 'mlserver'
  | 'reference'
  | 'rerank-clients'
  | 'tables'
  | 'transformers'
  | 'triton';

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
export function pythonEnv(name: PythonEnvName): Promise<PythonEnv> {
  const requirements = inCheckout('packages/testkit/requirements', `${name}.txt`);
  return installOnce({
    name,
    requirements,
    python: { command: 'python3', version: machinePython().version },
    install(pip, folder) {
      process.stderr.write(`Installing the Python environment "${name}" into ${folder}\n`);
      return pip('install', '--no-deps', '-r', requirements);
    },
  });
}
