// A process that reads the settings and ends, so that the supervisor holds neither zod nor yaml.

import { SetupError } from '@conch/core';
import { flagOverride, loadSettings } from '@conch/core/settings';
import { contracts } from '@conch/tasks/contracts';
import { demoSettings } from '../bundled/demo-settings.ts';
import { IpcPeer } from './ipc.ts';
import type { ReaderCalls } from './protocol.ts';

new IpcPeer(process, {
  read({ file, flags }) {
    const settings = loadSettings(
      {
        file,
        env: process.env,
        flags: flags.map(({ source, key, given }) => flagOverride(source, key, given)),
      },
      contracts,
    );
    const { backends, models_dir, models } = settings;
    if (backends.length > 0 && models_dir) {
      throw new SetupError(
        '--models is for the bundled engine, which does not run when a backend is named. Use one or the other.',
      );
    }
    if (backends.length > 0 || models_dir) return settings;
    // The user's own entries come first, and win.
    return { ...settings, models: { ...models, ...demoSettings(), ...models } };
  },
} satisfies ReaderCalls);
