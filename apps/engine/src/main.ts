// The engine's process. Its main thread only moves messages; models run in threads of their own.
import { once } from 'node:events';
import { messageOf } from '@conch/core';
import type { Launch, Report } from './messages.ts';
import { loadOnnxModel } from './onnx/onnx-model.ts';
import { Repository } from './server/repository.ts';
import { listen } from './server/service.ts';

/** `process.exit` would wait for every thread that is in the middle of an inference. */
function endNow(): void {
  process.kill(process.pid, 'SIGKILL');
}

function report(message: Report): void {
  process.send?.(message);
}

// The system closes the channel when the gateway ends, however that happens.
process.on('disconnect', endNow);
if (!process.connected) endNow();
// A service manager signals every process at once, but the gateway still has requests to finish.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => {});

const [{ models, port }] = (await once(process, 'message')) as [Launch];
const repository = new Repository();
for (const [model, file] of Object.entries(models)) {
  await repository
    .load(model, () => loadOnnxModel(file))
    .catch((error) => report({ type: 'load-failed', model, file, reason: messageOf(error) }));
}
report({ type: 'listening', port: await listen(repository, port) });
