// The entry for scripts/test.mjs, which runs on the machine's own Node and so must not load vitest.
import {
  demoChatModel,
  demoEmbeddingModel,
  demoFaceModel,
  demoTokenizer,
  samplePhoto,
  valkeyServer,
} from '@conch/assets';
import { findAbsence } from './parts.ts';
import { pythonEnv } from './python-env.ts';
import { installTriton } from './triton/install.ts';

export { pythonEnv };

/** Downloads what the suites need before they start, where progress shows and no hook times out. */
export async function prepareTests(): Promise<void> {
  await demoFaceModel();
  await demoEmbeddingModel();
  await demoTokenizer();
  await demoChatModel();
  await samplePhoto('astronaut.png');
  if (!findAbsence(['valkey'])) await valkeyServer();
  await pythonEnv('reference');
  await pythonEnv('chat');
  await pythonEnv('mlserver');
  await pythonEnv('transformers');
  await pythonEnv('deploy');
  await pythonEnv('tables');
  await pythonEnv('rerank-clients');
  if (!findAbsence(['triton'])) await installTriton();
}
