import { existsSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { Backend } from '@conch/backend';
import { messageOf, quote, SetupError } from '@conch/core';
import { flagOverride, loadSettings, type Settings } from '@conch/core/settings';
import { loadTasks } from '@conch/tasks';
import { propose } from '@conch/tasks/propose';
import { type GivenFlags, originOf } from '../commands/settings-flags.ts';
import { conchCommand } from '../commands/spelling.ts';
import { schemaFileName, schemaText } from '../settings-schema.ts';
import { modelNames, reachingAdvice, silent, withServers } from './servers.ts';
import { type Entry, settingsText } from './settings-text.ts';

export type InitFlags = GivenFlags & { output: string; force?: boolean };

export async function init(names: string[], flags: InitFlags): Promise<void> {
  const { output, force = false } = flags;
  const printing = output === '-';
  const settings = settingsFrom(flags);
  if (!printing && !force && existsSync(output)) {
    throw new SetupError(
      `${output} exists already. Replace it with --force, write another with -o FILE, or print the proposal with -o -.`,
    );
  }

  const entries = await withServers(settings, (served) => readEntries(served, names));
  if (entries.every((entry) => 'problem' in entry))
    throw new SetupError(['The server has no model ready.', ...entries.map(summary)].join('\n'));
  const source = sourceOf(settings, dirname(output));
  if (printing) {
    const schema = `http://127.0.0.1:${settings.port}/${schemaFileName}`;
    process.stdout.write(settingsText({ schema, source, entries }));
    return;
  }

  write(output, settingsText({ schema: `./${schemaFileName}`, source, entries }), force);
  const schemaFile = join(dirname(output), schemaFileName);
  if (force || !existsSync(schemaFile)) write(schemaFile, schemaText(), force);
  const config = output === 'conch.yaml' ? [] : ['--config', output];
  const next = ['check', 'serve'].map((command) => `  ${conchCommand(command, ...config)}`);
  const report = [`Wrote ${output}:`, ...entries.map(summary), '', 'Answer any TODO in it, then:'];
  console.log([...report, ...next].join('\n'));
}

/** From flags and variables alone: the file may be the broken one that is about to be replaced. */
function settingsFrom(given: GivenFlags): Settings {
  const flags = originOf(given).flags.map(({ source, key, given }) =>
    flagOverride(source, key, given),
  );
  const settings = loadSettings({ file: false, env: process.env, flags }, []);
  if (settings.backends.length > 0 !== (settings.models_dir !== undefined)) return settings;
  throw new SetupError(
    'Say where the models are, with either --backend HOST:PORT for a server or --models DIR for .onnx and .gguf files.',
  );
}

function sourceOf({ backends, backend_tls, models_dir }: Settings, folder: string): object {
  if (models_dir) return { models_dir: relative(folder, models_dir) || '.' };
  return { backends, ...(backend_tls && { backend_tls }) };
}

async function readEntries(settings: Settings, wanted: string[]): Promise<Entry[]> {
  const backend = await Backend.open({ ...settings, shared_memory: 'off' }, silent);
  try {
    const down = backend.report().find(({ outage }) => outage);
    if (down) throw new SetupError(`${down.address}: ${down.outage}\n${reachingAdvice}`);
    const names = wanted.length > 0 ? new Set(wanted) : await modelNames(backend).catch(unlisted);
    return await Promise.all([...names].map((name) => readEntry(backend, name)));
  } finally {
    await backend.close();
  }
}

function unlisted(error: unknown): never {
  throw new SetupError(
    `The server does not list its models, so name them after the command. ${messageOf(error)}`,
  );
}

function readEntry(backend: Backend, name: string): Promise<Entry> {
  return backend.model({ name, version: '' }).then(
    async (model) => ({ name, model, proposal: propose(model, await loadTasks()) }),
    (error: unknown) => ({ name, problem: messageOf(error) }),
  );
}

function summary(entry: Entry): string {
  if ('problem' in entry) return `  ${quote(entry.name)} is left out. ${entry.problem}`;
  const { task, preset } = entry.proposal.settings;
  return `  ${quote(entry.name)}: ${task}${preset ? `, as ${preset}` : ''}`;
}

function write(path: string, text: string, force: boolean): void {
  try {
    writeFileSync(path, text, { flag: force ? 'w' : 'wx' });
  } catch (error) {
    throw new SetupError(`${path} cannot be written: ${messageOf(error)}`);
  }
}
