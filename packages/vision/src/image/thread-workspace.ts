import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { Workspace } from './kernels/workspace.ts';

/** Room for five megapixels. A JPEG that is scaled while decoding needs far less. */
const maxRetainedBytes = 16 * 2 ** 20;

let idle: Workspace | undefined;
let collectGarbage: (() => void) | undefined;

/** Reuses this thread's workspace, so that an ordinary photo allocates no memory. */
export async function withWorkspace<T>(work: (workspace: Workspace) => Promise<T>): Promise<T> {
  let workspace: Workspace | undefined = idle ?? new Workspace();
  idle = undefined;
  try {
    return await work(workspace);
  } finally {
    workspace.reset();
    if (workspace.byteLength > maxRetainedBytes) workspace = undefined;
    if (!workspace || workspace.garbageBytes > maxRetainedBytes) {
      await releaseMemory();
      if (workspace) workspace.garbageBytes = 0;
    }
    idle = workspace;
  }
}

/**
 * WebAssembly memory cannot shrink and sharp's buffers cannot be freed by hand. Both wait for a
 * collection, which an idle worker would never run.
 */
async function releaseMemory(): Promise<void> {
  if (!collectGarbage) {
    setFlagsFromString('--expose-gc');
    collectGarbage = runInNewContext('gc') as () => void;
  }
  await setImmediate();
  collectGarbage();
  // Native finalizers run on the next turn of the event loop.
  await setImmediate();
}
