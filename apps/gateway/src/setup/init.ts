import { existsSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { Backend } from '@conch/backend';
import { messageOf, quote, SetupError } from '@conch/core';
import type { Settings } from '@conch/core/settings';
import { loadTasks } from '@conch/tasks';
import { proposeWithTrial } from '@conch/tasks/propose';
import { type GivenFlags, originOf } from '../commands/settings-flags.ts';
import { conchCommand } from '../commands/spelling.ts';
import { schemaFileName, schemaText } from '../settings-schema.ts';
import { withDescription } from './init-described.ts';
import { interruptible } from './interruptible.ts';
import { type Resolved, resolveSettings } from './resolve-settings.ts';
import { modelNames, reachingAdvice, silent, withServers } from './servers.ts';
import { type Entry, settingsText } from './settings-text.ts';

export type InitFlags = GivenFlags & { output: string; force?: boolean };

export async function init(names: string[], flags: InitFlags): Promise<void> {
  const { output, force = false } = flags;
  const printing = output === '-';
  const resolved = await resolveFlags(flags);
  const { settings } = resolved;
  if (!printing && !force && existsSync(output)) {
    throw new SetupError(
      `${output} exists already. Replace it with --force, write another with -o FILE, or print the proposal with -o -.`,
    );
  }

  const read = await withServers(settings, (served) => readEntries(served, names));
  const entries = read.map((entry) => withDescription(entry, resolved, dirname(output)));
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
async function resolveFlags(given: GivenFlags): Promise<Resolved> {
  const origin = { ...originOf(given), file: false as const };
  const resolved = await interruptible((signal) => resolveSettings(origin, signal));
  if (resolved.settings.backends.length > 0 || resolved.settings.models_dir) return resolved;
  throw new SetupError(
    'Say where the models are, with --backend HOST:PORT for a server, --models DIR for their files, or both.',
  );
}

function sourceOf({ backends, backend_tls, models_dir }: Settings, folder: string): object {
  return {
    ...(backends.length > 0 && { backends, ...(backend_tls && { backend_tls }) }),
    ...(models_dir && { models_dir: relative(folder, models_dir) || '.' }),
  };
}

async function readEntries(settings: Settings, wanted: string[]): Promise<Entry[]> {
  const backend = await Backend.open({ ...settings, shared_memory: 'off' }, silent);
  try {
    const down = backend.report().find(({ outage }) => outage);
    if (down) throw new SetupError(`${down.address}: ${down.outage}\n${reachingAdvice}`);
    const names = wanted.length > 0 ? new Set(wanted) : await modelNames(backend).catch(unlisted);
    return await Promise.all(
      [...names].map((name) => readEntry(backend, name, settings.limits.timeout)),
    );
  } finally {
    await backend.close();
  }
}

function unlisted(error: unknown): never {
  throw new SetupError(
    `The server does not list its models, so name them after the command. ${messageOf(error)}`,
  );
}

function readEntry(backend: Backend, name: string, timeoutMs: number): Promise<Entry> {
  return backend.model({ name, version: '' }).then(
    async (model) => ({
      name,
      model,
      proposal: await proposeWithTrial(model, await loadTasks(), backend, timeoutMs),
    }),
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
