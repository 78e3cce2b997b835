import { conchHome, demoFaceModel, samplePhoto } from '@conch/assets';
import type { Logger } from '@conch/core';
import type { Settings } from '@conch/core/settings';
import { type Engine, installRuntimes, type ModelSource, startEngine } from '@conch/engine';
import { downloadTextModels, textModelSources } from './demo-models.ts';
import type { ServedSettings } from './engine-files.ts';

export interface BundledServers {
  /** The given settings, pointed at these servers. */
  settings: Settings;
  /** The demo's photo. A user's own models come without one, so that they need no download. */
  samplePhoto?: string | undefined;
  stop(): Promise<void>;
}

export async function startBundledEngine(
  given: ServedSettings,
  log: Logger,
): Promise<BundledServers> {
  const { engine_files: files, ...settings } = given;
  if (!files) return startDemo(settings, log);
  const paths = Object.entries(files).map(([name, { path }]) => [name, path]);
  const engine = await serve(Object.fromEntries(paths), log);
  return { settings: withBackend(settings, engine.address), stop: () => engine.stop() };
}

async function startDemo(settings: Settings, log: Logger): Promise<BundledServers> {
  const faces = await demoFaceModel();
  const photo = await samplePhoto('astronaut.png');
  const sources = textModelSources();
  const engine = await serve({ ...absentFromDemo(settings), faces, ...sources }, log);
  const stopping = new AbortController();
  const downloads = downloadTextModels(sources, { engine, log, signal: stopping.signal });
  return {
    settings: withBackend(settings, engine.address),
    samplePhoto: photo,
    async stop() {
      stopping.abort();
      await Promise.all([downloads, engine.stop()]);
    },
  };
}

async function serve(models: Record<string, ModelSource>, log: Logger): Promise<Engine> {
  return startEngine({ models, runtimes: await installRuntimes(conchHome(), log), log });
}

/** Models that are configured with no backend are not in the demo, and their errors say so. */
function absentFromDemo({ models }: Settings): Record<string, { unavailable: string }> {
  const unavailable =
    'Conch is running its demo, which has no such model. Name your server with "backends" or --backend, or a folder of model files with --models.';
  return Object.fromEntries(
    Object.entries(models).map(([name, { model = name }]) => [model, { unavailable }]),
  );
}

function withBackend(settings: Settings, address: string): Settings {
  return { ...settings, backends: [address], backend_tls: false };
}
