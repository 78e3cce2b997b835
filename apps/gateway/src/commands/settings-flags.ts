import type { Command } from 'commander';
import type { SettingsOrigin } from '../processes/protocol.ts';

/** The setting that each flag overrides. */
const settingOf = {
  backend: 'backends',
  models: 'models_dir',
  redis: 'redis',
  host: 'host',
  port: 'port',
  workers: 'workers',
  processes: 'processes',
};

const allowAnonymous = { source: '--allow-anonymous', key: 'allow_anonymous', given: true };

export type GivenFlags = Record<string, unknown> & { config?: string };

export function withSettingsFlags(command: Command): Command {
  return command
    .option('--config <FILE>', 'settings file (default: conch.yaml, if present)')
    .option(
      '--backend <HOST:PORT>',
      'gRPC address of an inference server; repeatable (default: the bundled engine)',
      collect,
    )
    .option(
      '--models <DIR>',
      'a folder of models, as conch pull or an exporter left them (default: the demo)',
    )
    .option(
      '--redis <URL>',
      'Redis to share between processes (default: a private one with the bundled engine)',
    )
    .option('--host <HOST>', 'address to listen on (default: 127.0.0.1)')
    .option('--port <PORT>', 'port to listen on (default: 4603)')
    .option('--workers <N>', 'pool threads in each process (default: from the CPU quota)')
    .option('--processes <N>', 'processes that share the port (default: 1)')
    .option('--allow-anonymous', 'listen beyond loopback without keys');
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

/** Parses a flag that may be repeated. */
export function collect(given: string, earlier: string[] = []): string[] {
  return [...earlier, given];
}

export function originOf(given: GivenFlags, sources: string[] = []): SettingsOrigin {
  return {
    sources,
    file: given.config,
    flags: Object.entries(settingOf)
      .filter(([name]) => given[name] !== undefined)
      .map(([name, key]) => ({ source: `--${name}`, key, given: given[name] }))
      .concat(given.allowAnonymous ? allowAnonymous : []),
  };
}
