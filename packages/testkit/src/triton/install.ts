import { cp, link, symlink } from 'node:fs/promises';
import { delimiter, join } from 'node:path';
import { inCheckout } from '../checkout.ts';
import { temporaryFolder } from '../process/janitor.ts';
import { machinePython, pythonEnv } from '../python-env.ts';

export interface TritonInstall {
  command: string;
  backends: string;
  env: NodeJS.ProcessEnv;
}

/** NVIDIA's own server with its Python backend, out of the PyTriton wheel. */
export async function installTriton(): Promise<TritonInstall> {
  const { folder, bin } = await pythonEnv('triton');
  const { version, libraryFolder } = machinePython();
  const home = join(folder, 'lib', `python${version}`, 'site-packages/pytriton/tritonserver');

  // The wheel holds a stub for each Python, and the backend expects the right one beside itself.
  const stub = 'triton_python_backend_stub';
  await link(
    join(home, 'python_backend_stubs', version, stub),
    join(home, 'backends/python', stub),
  ).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'EEXIST') throw error;
  });

  return {
    command: join(home, 'bin/tritonserver'),
    backends: join(home, 'backends'),
    env: {
      // The stub finds its packages through the first Python on the PATH.
      PATH: prepend(bin, process.env.PATH),
      LD_LIBRARY_PATH: prepend(libraryFolder, process.env.LD_LIBRARY_PATH),
      OPENBLAS_NUM_THREADS: '1',
    },
  };
}

/** A folder of backends in which `onnxruntime` is a Python script, since the wheel lacks the real one. */
export async function withOnnxBackend({ backends }: TritonInstall): Promise<string> {
  const folder = temporaryFolder('backends');
  await symlink(join(backends, 'python'), join(folder, 'python'));
  await cp(inCheckout('packages/testkit/backends'), folder, { recursive: true });
  return folder;
}

function prepend(folder: string, searchPath: string | undefined): string {
  return searchPath ? folder + delimiter + searchPath : folder;
}
