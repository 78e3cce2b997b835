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

/** The settings as they were given, before any check. A flag beats a variable, which beats the file. */
export class SettingsDraft {
  readonly values: Record<string, unknown>;
  /** Where relative paths start. */
  readonly folder: string;
  /** The file's path, if it has no key at all. */
  readonly emptyFile: string | undefined;
  readonly #file: SettingsFile | undefined;
  readonly #overrides: readonly Override[];

  constructor({ file: named, env, flags = [] }: SettingsSources) {
    const usual = env.CONCH_CONFIG || (existsSync('conch.yaml') ? 'conch.yaml' : undefined);
    const path = named === false ? undefined : (named ?? usual);
    this.folder = resolve(dirname(path ?? '.'));
    this.#file = path === undefined ? undefined : new SettingsFile(path);
    this.#overrides = [...environmentOverrides(env), ...flags];
    this.values = this.#file?.values ?? {};
    this.emptyFile = Object.keys(this.values).length === 0 ? path : undefined;
    for (const override of this.#overrides) apply(override, this.values);
  }

  /** Throws one SetupError that lists every mistake. `models` stand in for those that were given. */
  parse(tasks: readonly TaskSettings[], models: unknown = this.values.models): Settings {
    const result = check(settingsSchema(this.folder, tasks), { ...this.values, models });
    if ('value' in result) return result.value;
    const describe = ({ path, message }: Mistake): string =>
      `${this.placeOf(path)}: ${mayHoldKey(path) ? message.replace(/, but got .*/s, '.') : message}`;
    throw new SetupError(result.mistakes.map(describe).join('\n'));
  }

  /** The flag, the variable, or the line and the key. */
  placeOf(path: readonly PropertyKey[]): string {
    const override = this.#overrides.findLast((given) =>
      given.path.every((key, depth) => key === path[depth]),
    );
    if (override) return override.source;
    return `${this.#file ? `${this.#file.placeOf(path)}: ` : ''}${formatPath(path)}`;
  }
}

/** For settings in which no model is described by its own files. */
export function loadSettings(sources: SettingsSources, tasks: readonly TaskSettings[]): Settings {
  return new SettingsDraft(sources).parse(tasks);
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
