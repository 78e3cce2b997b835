// The entry for scripts/test.mjs, which runs on the machine's own Node and so must not load vitest.
import { demoFaceModel, samplePhoto } from '@conch/assets';
import { findAbsence } from './parts.ts';
import { pythonEnv } from './python-env.ts';
import { installTriton } from './triton/install.ts';

export { pythonEnv };

/** Downloads what the suites need before they start, where progress shows and no hook times out. */
export async function prepareTests(): Promise<void> {
  await demoFaceModel();
  await samplePhoto('astronaut.png');
  await pythonEnv('reference');
  if (!findAbsence(['triton'])) await installTriton();
}
