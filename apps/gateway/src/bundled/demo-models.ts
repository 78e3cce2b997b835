// The demo's models. The text models are large, so they arrive while Conch already serves.
import { existsSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { describeProgress, fetchInBackground, type LargeFile, largeFilePath } from '@conch/assets';
import { formatDuration, type Logger, messageOf } from '@conch/core';
import type { Engine, ModelSource } from '@conch/engine';

interface Surroundings {
  engine: Engine;
  log: Logger;
  signal: AbortSignal;
}

/** A model's first file holds its weights. */
const textModels = [
  { name: 'minilm', files: ['minilm.onnx', 'tokenizer.json'] },
  { name: 'smollm2', files: ['smollm2.gguf'] },
] as const;

const downloading = { unavailable: 'downloading, 0%' };
const firstRetryDelayMs = 2000;
const maxRetryDelayMs = 300_000;

/** What the engine can serve now. */
export function textModelSources(): Record<string, ModelSource> {
  const isHere = (file: LargeFile) => existsSync(largeFilePath(file));
  return Object.fromEntries(
    textModels.map(({ name, files }) => [
      name,
      files.every(isHere) ? sourceOf(files[0]) : downloading,
    ]),
  );
}

function sourceOf(weights: LargeFile): ModelSource {
  const path = largeFilePath(weights);
  // Someone who only detects should not pay for llama.cpp in time or in memory.
  return weights.endsWith('.gguf') ? { onDemand: path } : path;
}

/** Fetches what `sources` lacks. Resolves when all of it is served, or when the signal aborts. */
export async function downloadTextModels(
  sources: Record<string, ModelSource>,
  surroundings: Surroundings,
): Promise<void> {
  const missing = textModels.filter(({ name }) => sources[name] === downloading);
  await Promise.all(missing.map((model) => download(model, surroundings)));
}

/** Progress goes to the engine, which gives it as the reason that the model is not ready. */
async function download(
  { name, files }: (typeof textModels)[number],
  { engine, log, signal }: Surroundings,
): Promise<void> {
  const explain = (unavailable: string) => engine.update(name, { unavailable });
  log.info({ model: name }, `Downloading "${name}" in the background. /health shows the progress.`);
  for (
    let delayMs = firstRetryDelayMs;
    !signal.aborted;
    delayMs = Math.min(2 * delayMs, maxRetryDelayMs)
  ) {
    try {
      await fetchInBackground(
        files,
        (progress) => explain(`downloading, ${describeProgress(progress)}`),
        signal,
      );
      engine.update(name, sourceOf(files[0]));
      log.info({ model: name }, `"${name}" is downloaded.`);
      return;
    } catch (error) {
      if (signal.aborted) return;
      const reason = `its download failed and is tried again after ${formatDuration(delayMs)}. ${messageOf(error)}`;
      explain(reason);
      log.warn({ model: name }, `"${name}" is not ready: ${reason}`);
      await sleep(delayMs, undefined, { signal }).catch(() => {});
    }
  }
}
