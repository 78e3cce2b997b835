import { quote } from '@conch/core';
import type { Settings } from '@conch/core/settings';

export interface EngineFile {
  path: string;
  /** That of the pull which wrote it. */
  revision: string | undefined;
}

export interface ServedSettings extends Settings {
  /** What the bundled engine serves under each name. Absent with a backend, and in the demo. */
  engine_files?: Record<string, EngineFile>;
}

/** The engine keeps the weights that it started with, which another model's settings would misread. */
export function changedFiles(first: ServedSettings, fresh: ServedSettings): string[] {
  return Object.entries(fresh.engine_files ?? {}).flatMap(([name, { path, revision }]) => {
    const loaded = first.engine_files?.[name];
    const changed = loaded && (loaded.path !== path || loaded.revision !== revision);
    return changed ? `${quote(name)} has other weights now, which needs a restart.` : [];
  });
}
