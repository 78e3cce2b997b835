import type { Command } from 'commander';
import type { SettingsOrigin } from '../processes/protocol.ts';

/** Each flag, and the setting that it overrides. */
const flags = [
  {
    name: 'backend',
    value: 'HOST:PORT',
    key: 'backends',
    repeats: true,
    help: 'gRPC address of an inference server; repeatable (default: the bundled engine)',
  },
  {
    name: 'models',
    value: 'DIR',
    key: 'models_dir',
    help: 'a folder of models, as conch pull or an exporter left them (default: the demo)',
  },
  {
    name: 'redis',
    value: 'URL',
    key: 'redis',
    help: 'Redis to share between processes (default: a private one with the bundled engine)',
  },
  { name: 'host', value: 'HOST', key: 'host', help: 'address to listen on (default: 127.0.0.1)' },
  { name: 'port', value: 'PORT', key: 'port', help: 'port to listen on (default: 4603)' },
  {
    name: 'workers',
    value: 'N',
    key: 'workers',
    help: 'pool threads in each process (default: from the CPU quota)',
  },
  {
    name: 'processes',
    value: 'N',
    key: 'processes',
    help: 'processes that share the port (default: 1)',
  },
];

const allowAnonymous = { source: '--allow-anonymous', key: 'allow_anonymous', given: true };

export type GivenFlags = Record<string, unknown> & { config?: string };

export function withSettingsFlags(command: Command): Command {
  command.option('--config <FILE>', 'settings file (default: conch.yaml, if present)');
  for (const { name, value, help, repeats } of flags)
    command.option(`--${name} <${value}>`, help, (given: string, earlier?: string | string[]) =>
      repeats ? collect(given, earlier) : given,
    );
  return command.option('--allow-anonymous', 'listen beyond loopback without keys');
}

/** Only the flags that say where the models are, for a command that has no default for them. */
export function withSourceFlags(command: Command): Command {
  return command
    .option('--backend <HOST:PORT>', 'gRPC address of an inference server; repeatable', collect)
    .option(
      '--models <DIR>',
      'a folder of models, which the bundled engine runs if no backend does',
    );
}

export const sourcesArgument = [
  '[SOURCE...]',
  'owner/name[@revision] on the hub, its address, a folder, or an ONNX or GGUF file',
] as const;

function collect(given: string, earlier: string | string[] = []): string[] {
  return [earlier, given].flat();
}

export function originOf(given: GivenFlags, sources: string[] = []): SettingsOrigin {
  return {
    sources,
    file: given.config,
    flags: flags
      .filter(({ name }) => given[name] !== undefined)
      .map(({ name, key }) => ({ source: `--${name}`, key, given: given[name] }))
      .concat(given.allowAnonymous ? allowAnonymous : []),
  };
}
