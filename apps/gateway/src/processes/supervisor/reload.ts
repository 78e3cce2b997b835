import { isDeepStrictEqual } from 'node:util';
import { isObject, type Logger, messageOf } from '@conch/core';
import type { Settings } from '@conch/core/settings';
import { refuseUnguardedReload } from '../../access/exposure.ts';
import { changedFiles, type ServedSettings } from '../../bundled/engine-files.ts';
import type { SettingsOrigin } from '../protocol.ts';
import type { ProcessManager } from './process-manager.ts';
import { readSettings } from './read-settings.ts';

/** The settings that a running process can change. */
type LiveSettings = Pick<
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
  manager: ProcessManager;
  log: Logger;
}

/** Never rejects: whatever goes wrong is logged. */
export async function reload({ origin, first, manager, log }: Reloading): Promise<void> {
  const running = manager.settings;
  try {
    const fresh = await readSettings({ ...origin, reloading: true, withoutDemo: hasSource(first) });
    const next = { ...running, ...liveSettingsOf(fresh) };
    refuseUnguardedReload(running, next);
    const isCutShort =
      hasSource(first) && !hasSource(fresh) && Object.keys(next.models).length === 0;
    const problems = isCutShort ? [noSource] : changedFiles(first, fresh);
    if (problems.length === 0) problems.push(...(await manager.vet(next)));
    // A key that was revoked must stop working, whatever else is wrong.
    await manager.reload(problems.length > 0 ? { ...next, models: running.models } : next);
    await manager.noteReload(problems.length > 0);

    const waiting = differences({ ...first, ...liveSettingsOf(fresh) }, fresh);
    if (problems.length > 0)
      return log.error({}, `Keeping the old models, with the new keys: ${problems.join(' ')}`);
    if (waiting.length > 0)
      log.warn({ settings: waiting }, `These changes need a restart: ${waiting.join(', ')}.`);
    log.info({ models: Object.keys(next.models) }, 'Settings reloaded');
  } catch (error) {
    await manager.noteReload(true).catch(() => {});
    log.error({}, `Keeping the old settings: ${messageOf(error)}`);
  }
}

const noSource = 'The new settings name no backend, no models_dir and no model.';

function hasSource({ backends, engine_files }: ServedSettings): boolean {
  return backends.length > 0 || engine_files !== undefined;
}

/** The dotted names of the keys whose values differ. Never the values, which may be secrets. */
function differences(before: unknown, after: unknown, path: string[] = []): string[] {
  if (isDeepStrictEqual(before, after)) return [];
  if (!isObject(before) || !isObject(after)) return [path.join('.')];
  return Object.keys({ ...before, ...after }).flatMap((key) =>
    differences(before[key], after[key], [...path, key]),
  );
}
