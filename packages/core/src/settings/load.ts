import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { SetupError } from '../errors.ts';
import { check, formatPath, type Mistake } from '../validation.ts';
import { mayHoldKey } from './access.ts';
import type { TaskSettings } from './models.ts';
import { environmentOverrides, type Override } from './overrides.ts';
import { type Settings, settingsSchema } from './schema.ts';
import { SettingsFile } from './settings-file.ts';

export interface SettingsSources {
  /** Defaults to `CONCH_CONFIG`, then to conch.yaml if there is one. False reads none. */
  file?: string | false | undefined;
  env: Record<string, string | undefined>;
  flags?: readonly Override[];
}

/** Keys that hold a path. From a flag or a variable, it starts where the user stands. */
const pathKey = /(dir|tls\.(ca|cert|key))$/;

/** A flag beats a variable, which beats the file. Throws one SetupError that lists every mistake. */
export function loadSettings(
  { file: named, env, flags = [] }: SettingsSources,
  tasks: readonly TaskSettings[],
): Settings {
  const usual = env.CONCH_CONFIG || (existsSync('conch.yaml') ? 'conch.yaml' : undefined);
  const path = named === false ? undefined : (named ?? usual);
  const file = path === undefined ? undefined : new SettingsFile(path);
  const overrides = [...environmentOverrides(env), ...flags];

  const values = file?.values ?? {};
  for (const override of overrides) apply(override, values);

  const result = check(settingsSchema(resolve(dirname(path ?? '.')), tasks), values);
  if ('value' in result) return result.value;

  const describe = ({ path, message: full }: Mistake): string => {
    const message = mayHoldKey(path) ? full.replace(/, but got .*/s, '.') : full;
    const override = overrides.findLast((given) =>
      given.path.every((key, depth) => key === path[depth]),
    );
    if (override) return `${override.source}: ${message}`;
    return `${file ? `${file.placeOf(path)}: ` : ''}${formatPath(path)}: ${message}`;
  };
  throw new SetupError(result.mistakes.map(describe).join('\n'));
}

function apply({ path, value }: Override, values: Record<string, unknown>): void {
  let parent = values;
  for (const key of path.slice(0, -1)) {
    // A bare URL is short for a map, to which a variable may add a password.
    if (key === 'redis' && typeof parent[key] === 'string') parent[key] = { url: parent[key] };
    if (typeof parent[key] !== 'object') parent[key] = {};
    parent = parent[key] as Record<string, unknown>;
  }
  parent[path.at(-1) as string] = pathKey.test(path.join('.')) ? resolve(String(value)) : value;
}
