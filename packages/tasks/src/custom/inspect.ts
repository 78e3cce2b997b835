import { spawnSync } from 'node:child_process';
import { hash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { SetupError } from '@conch/core';

/** A user's module as it was when the settings were read. The digest puts its content in cache keys. */
export interface ModuleFile {
  path: string;
  digest: string;
  input: 'image' | 'json';
}

const loadTimeoutMs = 20_000;

// It reports on a pipe of its own, since the module may print.
const probe = `
  const report = await import(process.argv[1]).then(
    ({ input, encode, decode }) => ({ input, encode: typeof encode, decode: typeof decode }),
    (error) => ({ error: String(error) }),
  );
  (await import('node:fs')).writeSync(3, JSON.stringify(report));
  process.exit();`;

export function digestOf(path: string): string {
  return hash('sha256', readFileSync(path), 'base64url');
}

/** Loads the module in a process of its own, where it can neither hang nor end Conch. */
export function inspectModule(path: string): ModuleFile {
  if (!existsSync(path)) throw new SetupError(`${path} does not exist`);
  const digest = digestOf(path);
  const args = ['--input-type=module', '--eval', probe, pathToFileURL(path).href];
  const { output } = spawnSync(process.execPath, args, {
    stdio: ['ignore', 'ignore', 'ignore', 'pipe'],
    timeout: loadTimeoutMs,
    killSignal: 'SIGKILL',
  });
  const stopped = { error: `it ended its process, or took over ${loadTimeoutMs / 1000} s` };
  const { error, input, encode, decode } = output?.[3]?.length
    ? JSON.parse(`${output[3]}`)
    : stopped;

  if (error) throw new SetupError(`${path} does not load: ${error}`);
  if (input !== 'image' && input !== 'json')
    throw new SetupError(`${path} must export input, as 'image' or 'json'`);
  if (decode !== 'function') throw new SetupError(`${path} must export a function decode`);
  if (input === 'json' && encode !== 'function')
    throw new SetupError(`${path} takes JSON, so it must export a function encode`);
  if (input === 'image' && encode !== 'undefined')
    throw new SetupError(
      `${path} exports encode, but Conch encodes photos itself, as "image" says`,
    );
  return { path, digest, input };
}
