import { demoFaceModel, samplePhoto } from '@conch/assets';
import type { Logger } from '@conch/core';
import type { Settings } from '@conch/core/settings';
import { modelsIn, startEngine } from '@conch/engine';

export interface BundledEngine {
  /** The given settings, with the engine as their backend. */
  settings: Settings;
  /** The demo's photo. A user's own models come without one, so that they need no download. */
  samplePhoto: string | undefined;
  stop(): Promise<void>;
}

const demoModels: Settings['models'] = {
  faces: { task: 'detect', preset: 'centerface', image: {} },
};

export async function startBundledEngine(settings: Settings, log: Logger): Promise<BundledEngine> {
  const folder = settings.models_dir;
  const files = folder ? modelsIn(folder) : { faces: await demoFaceModel() };
  const photo = folder ? undefined : await samplePhoto('astronaut.png');
  // The user's own entries come first, and win.
  const models = folder
    ? settings.models
    : { ...settings.models, ...demoModels, ...settings.models };

  const engine = await startEngine({ models: files, log });
  return {
    settings: { ...settings, models, backends: [engine.address], backend_tls: false },
    samplePhoto: photo,
    stop: () => engine.stop(),
  };
}
