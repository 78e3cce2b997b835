// Settings as they are served: what was written, filled in from the models' own files.
import { isObject, messageOf, quote, SetupError } from '@conch/core';
import { flagOverride, SettingsDraft } from '@conch/core/settings';
import {
  type Applied,
  applyDescription,
  type Description,
  describe,
  type FoundModel,
  ModelFolder,
  modelsIn,
  nameOf,
  openSource,
  parseSource,
} from '@conch/models';
import { contractOf, contracts } from '@conch/tasks/contracts';
import { demoSettings } from '../bundled/demo-settings.ts';
import type { EngineFile, ServedSettings } from '../bundled/engine-files.ts';
import type { SettingsOrigin } from '../processes/protocol.ts';

type Entry = Record<string, unknown>;

/** How a model's entry came about. */
export interface Provenance {
  written: Entry;
  described?: Applied & { description: Description };
  /** Its file or subfolder, if it has no entry and was found in `models_dir`. */
  found?: string;
  /** A model file in `models_dir` whose description the entry does without. */
  unread?: string | undefined;
}

export interface Resolved {
  settings: ServedSettings;
  provenance: Map<string, Provenance>;
  /** Why a model in `models_dir` that has no entry is left to /v2, or out altogether. */
  leftOut: Map<string, string>;
  /** Where relative paths start. */
  folder: string;
}

/** Pulls whatever is missing. Rejects with a SetupError that lists the mistakes. */
export async function resolveSettings(
  { file, flags, sources = [], reloading, withoutDemo }: SettingsOrigin,
  signal: AbortSignal,
): Promise<Resolved> {
  const overrides = flags.map(({ source, key, given }) => flagOverride(source, key, given));
  const draft = new SettingsDraft({ file, env: process.env, flags: overrides });
  if (reloading && draft.emptyFile) throw new SetupError(`${draft.emptyFile} is empty.`);
  // A mistake elsewhere should not have to wait for a download.
  const { backends, models_dir } = draft.parse(contracts, {});
  const { models: given = {} } = draft.values;
  if (
    !isObject(given) ||
    !Object.values(given).every((each) => each === undefined || isObject(each))
  )
    draft.parse(contracts);

  const resolver = new Resolver(draft, backends.length === 0, signal);
  const found = models_dir ? modelsIn(models_dir) : [];
  await resolver.resolve(withSources(given as Record<string, Entry>, sources), found);
  const { provenance, files, leftOut } = resolver;
  const entries = [...provenance].map(([name, each]) => [
    name,
    each.described?.settings ?? each.written,
  ]);
  const settings: ServedSettings = draft.parse(contracts, Object.fromEntries(entries));

  if (backends.length === 0 && files.size > 0) {
    settings.engine_files = Object.fromEntries(files);
  } else if (backends.length === 0 && models_dir) {
    const problem = `The models folder ${models_dir} holds no .onnx or .gguf file, nor a subfolder with one.`;
    throw new SetupError([problem, ...leftOutLines(leftOut)].join('\n'));
  } else if (backends.length === 0 && !withoutDemo) {
    // The user's own entries come first, and win.
    settings.models = { ...settings.models, ...demoSettings(), ...settings.models };
  }
  return { settings, provenance, leftOut, folder: draft.folder };
}

/** What a user should know although Conch can serve. */
export function warningsOf({ provenance, leftOut }: Resolved): string[] {
  const doubts = [...provenance].flatMap(([name, { described }]) =>
    (described?.doubts ?? []).map((doubt) => `${quote(name)}: ${doubt}`),
  );
  return [...leftOutLines(leftOut), ...doubts];
}

function leftOutLines(leftOut: Resolved['leftOut']): string[] {
  return [...leftOut].map(([name, reason]) => `${quote(name)} is given no task. ${reason}`);
}

class Resolver {
  readonly provenance = new Map<string, Provenance>();
  readonly files = new Map<string, EngineFile>();
  readonly leftOut = new Map<string, string>();
  readonly #draft: SettingsDraft;
  readonly #usesEngine: boolean;
  readonly #signal: AbortSignal;

  constructor(draft: SettingsDraft, usesEngine: boolean, signal: AbortSignal) {
    this.#draft = draft;
    this.#usesEngine = usesEngine;
    this.#signal = signal;
  }

  async resolve(entries: Map<string, Entry>, found: FoundModel[]): Promise<void> {
    const unclaimed = new Set(found);
    const mistakes: string[] = [];
    for (const [name, written] of entries) {
      const inFolder = found.find((model) => model.name === (written.model ?? name));
      if (inFolder) unclaimed.delete(inFolder);
      try {
        this.provenance.set(name, await this.#resolveEntry(name, written, inFolder));
      } catch (error) {
        if (!(error instanceof SetupError)) throw error;
        mistakes.push(`${this.#draft.placeOf(['models', name])}: ${error.message}`);
      }
    }
    if (mistakes.length > 0) throw new SetupError(mistakes.join('\n'));
    for (const model of unclaimed) await this.#addUnclaimed(model);
  }

  async #resolveEntry(name: string, written: Entry, inFolder?: FoundModel): Promise<Provenance> {
    const onServer = String(written.model ?? name);
    const own = inFolder && new ModelFolder(inFolder.path, written.version);
    const named = typeof written.from === 'string' ? written.from : undefined;
    const needsWeights = this.#usesEngine && !own?.weights;
    const model = named
      ? await openSource(parseSource(named, this.#draft.folder), {
          needsWeights,
          signal: this.#signal,
        })
      : own;
    if (!model) return { written };
    if (named && needsWeights && !model.weights)
      throw new SetupError(
        `${named} has no ONNX or GGUF file that stands out. Name one, or a backend.`,
      );

    // An entry that was written for a lone file keeps the meaning that it has always had.
    if (!named && !inFolder?.isFolder && written.task !== undefined) {
      this.#provide(onServer, model);
      return { written, unread: model.weights };
    }
    const description = await describe(model);
    const applied = applyDescription(written, description, keysOf);
    if (applied.refusals.length > 0) throw new SetupError(applied.refusals.join('\n'));
    if (applied.settings.task === undefined) {
      applied.settings.task = 'raw';
      applied.doubts.push('Nothing describes it, so only /v2 serves it until you write its task.');
    }
    const isElsewhere =
      own?.weights && !(named && 'path' in parseSource(named, this.#draft.folder) && model.weights);
    this.#provide(onServer, isElsewhere ? own : model);
    return { written, described: { ...applied, description } };
  }

  /** Nobody asked for it by name, so its troubles stop nothing else. */
  async #addUnclaimed({ name, path, isFolder }: FoundModel): Promise<void> {
    if (!isFolder && !this.#usesEngine) return;
    try {
      const model = new ModelFolder(path);
      if (!this.files.has(name)) this.#provide(name, model);
      if (this.provenance.has(name)) return;
      const description = await describe(model);
      const applied = applyDescription({}, description, keysOf);
      if (applied.refusals.length > 0) throw new SetupError(applied.refusals.join(' '));
      if (!description.task) return;
      if (this.#usesEngine && !model.weights)
        throw new SetupError('It has no ONNX or GGUF file that stands out. conch pull writes one.');
      this.#draft.parse(contracts, { [name]: applied.settings });
      this.provenance.set(name, {
        written: {},
        described: { ...applied, description },
        found: path,
      });
    } catch (error) {
      this.leftOut.set(name, messageOf(error));
    }
  }

  #provide(onServer: string, { weights: path, record }: ModelFolder): void {
    if (!this.#usesEngine || !path) return;
    const rival = this.files.get(onServer)?.path ?? path;
    if (rival !== path)
      throw new SetupError(`${rival} and ${path} would both be served as ${quote(onServer)}.`);
    this.files.set(onServer, { path, revision: record?.revision });
  }
}

/** Each source of the command line is an entry, ahead of the file's. One of its name adds keys to it. */
function withSources(given: Record<string, Entry>, sources: string[]): Map<string, Entry> {
  const written = new Map(Object.entries(given).map(([name, entry]) => [name, entry ?? {}]));
  const entries = new Map<string, Entry>();
  for (const text of sources) {
    const source = parseSource(text);
    const name = nameOf(source);
    if (entries.has(name)) {
      throw new SetupError(
        `Two sources would be served as ${quote(name)}. Give each a name, with "from" in conch.yaml.`,
      );
    }
    entries.set(name, { ...written.get(name), from: 'path' in source ? source.path : text });
  }
  return new Map([...entries, ...[...written].filter(([name]) => !entries.has(name))]);
}

export function keysOf(task: string): string[] {
  return Object.keys(contractOf(task)?.settings('.').shape ?? {});
}
