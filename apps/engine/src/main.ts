// The engine's process. Its main thread only moves messages; models run in threads of their own.
import { on } from 'node:events';
import { messageOf } from '@conch/core';
import { loadGgufModel } from './gguf/gguf-model.ts';
import type { ModelSource, SourcesMessage, StatusMessage } from './messages.ts';
import { loadOnnxModel } from './onnx/onnx-model.ts';
import { Repository } from './server/repository.ts';
import { listen } from './server/service.ts';

/** `process.exit` would wait for every thread that is in the middle of an inference. */
function endNow(): void {
  process.kill(process.pid, 'SIGKILL');
}

function report(message: StatusMessage): void {
  process.send?.(message);
}

// The system closes the channel when the gateway ends, however that happens.
process.on('disconnect', endNow);
if (!process.connected) endNow();
// A service manager signals every process at once, but the gateway still has requests to finish.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => {});

const repository = new Repository();

async function setSource(model: string, source: ModelSource): Promise<void> {
  if (typeof source === 'object' && 'unavailable' in source) {
    return repository.markUnavailable(model, source.unavailable);
  }
  const onDemand = typeof source === 'object';
  const file = onDemand ? source.onDemand : source;
  await repository
    .load(model, file, () =>
      /\.gguf$/i.test(file) ? loadGgufModel(file, onDemand) : loadOnnxModel(file),
    )
    .catch((error) => report({ type: 'load-failed', model, file, reason: messageOf(error) }));
}

for await (const [{ models, port }] of on(process, 'message') as AsyncIterable<[SourcesMessage]>) {
  for (const [model, source] of Object.entries(models)) await setSource(model, source);
  if (port !== undefined) report({ type: 'listening', port: await listen(repository, port) });
}
