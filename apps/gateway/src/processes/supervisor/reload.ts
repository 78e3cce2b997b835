import { isDeepStrictEqual } from 'node:util';
import { type Logger, messageOf } from '@conch/core';
import type { Settings } from '@conch/core/settings';
import { refuseChangedFiles, type ServedSettings } from '../../bundled/engine-files.ts';
import type { SettingsOrigin } from '../protocol.ts';
import { readSettings } from './read-settings.ts';

/** The settings that a running process can change. */
export type LiveSettings = Pick<
  Settings,
  'models' | 'keys' | 'api_keys' | 'allowed_hosts' | 'cors_origins'
>;

function liveSettingsOf(settings: Settings): LiveSettings {
  const { models, keys, api_keys, allowed_hosts, cors_origins } = settings;
  return { models, keys, api_keys, allowed_hosts, cors_origins };
}

interface Reloading {
  origin: SettingsOrigin;
  /** As they were read at the start. */
  first: ServedSettings;
  apply(live: LiveSettings): Promise<void>;
  log: Logger;
}

/** Never rejects: whatever goes wrong is logged. */
export async function reload({ origin, first, apply, log }: Reloading): Promise<void> {
  try {
    const fresh = await readSettings(origin);
    refuseChangedFiles(first, fresh);
    const live = liveSettingsOf(fresh);
    const waiting = differences({ ...first, ...live }, fresh);
    await apply(live);
    if (waiting.length > 0)
      log.warn({ settings: waiting }, `These changes need a restart: ${waiting.join(', ')}.`);
    log.info({ models: Object.keys(live.models) }, 'Settings reloaded');
  } catch (error) {
    log.error({}, `Keeping the old settings: ${messageOf(error)}`);
  }
}

/** The dotted names of the keys whose values differ. Never the values, which may be secrets. */
function differences(before: unknown, after: unknown, path: string[] = []): string[] {
  if (isDeepStrictEqual(before, after)) return [];
  if (!isMap(before) || !isMap(after)) return [path.join('.')];
  return Object.keys({ ...before, ...after }).flatMap((key) =>
    differences(before[key], after[key], [...path, key]),
  );
}

function isMap(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
