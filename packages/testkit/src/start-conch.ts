import { spawnSync } from 'node:child_process';
import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { stringify } from 'yaml';
import { inCheckout } from './checkout.ts';
import { temporaryFolder } from './process/janitor.ts';
import { type Output, startServer } from './process/server-process.ts';

export interface ConchOptions {
  /** conch.yaml, as its text or as the value to write. */
  settings?: object | string;
  /** More flags for `conch serve`. */
  args?: string[];
  env?: NodeJS.ProcessEnv;
  /** Files to put beside conch.yaml, by relative path. */
  files?: Record<string, string | Uint8Array>;
  /** A command that sets something up and then execs the rest of its arguments. */
  wrapper?: string[];
  /** Another built checkout, whose Conch runs in place of this one's. */
  checkout?: string | undefined;
}

interface LogLine {
  msg?: string;
  [field: string]: unknown;
}

export interface Conch {
  url: string;
  /** The supervisor's. */
  pid: number;
  /** The processes that take requests, with any that are starting or retiring. */
  servingPids(): number[];
  /** Holds conch.yaml and the files, and is the gateway's working directory. */
  folder: string;
  logs(): LogLine[];
  stderr(): string;
  /** Sends SIGTERM and gives the exit code. */
  stop(): Promise<number>;
  /** Sends SIGKILL to the supervisor alone, not to its children. */
  kill(): Promise<void>;
}

/** Runs the shipped `conch serve` on a free port. A bad start rejects with what Conch printed. */
export async function startConch(options: ConchOptions = {}): Promise<Conch> {
  const { settings = {}, args = [], env, files, wrapper = [], checkout = inCheckout() } = options;
  const folder = temporaryFolder('gateway');
  const yaml = typeof settings === 'string' ? settings : stringify(settings);
  for (const [path, content] of Object.entries({ 'conch.yaml': yaml, ...files })) {
    await mkdir(dirname(join(folder, path)), { recursive: true });
    await writeFile(join(folder, path), content);
  }

  // By default they would be in CONCH_HOME, beside other tests' and the developer's own.
  const placesJobs = env?.CONCH_HOME !== undefined || /\bdir:/.test(yaml);
  const ownJobs = !placesJobs && { CONCH_JOBS_DIR: join(folder, 'jobs') };

  const cli = join(checkout, 'apps/gateway/dist/cli.js');
  const serve = [cli, 'serve', '--port', '0', '--config', join(folder, 'conch.yaml'), ...args];
  const [command = '', ...rest] = [...wrapper, process.execPath, ...serve];
  const server = await startServer({
    name: 'Conch',
    command,
    args: rest,
    cwd: folder,
    env: { ...withoutOwnSettings(), ...ownJobs, ...env },
    isReady: (output) => findListening(output) !== undefined,
  });

  return {
    url: String(findListening(server.output)?.url),
    pid: server.pid,
    servingPids: () => servingPidsOf(server.pid),
    folder,
    logs: () => parseLogs(server.output),
    stderr: () => server.output.stderr,
    stop: () => server.end('SIGTERM'),
    async kill() {
      await server.end('SIGKILL');
    },
  };
}

function servingPidsOf(supervisor: number): number[] {
  const pattern = 'processes/serving/main.js';
  const { stdout } = spawnSync('pgrep', ['-P', String(supervisor), '-f', pattern]);
  return String(stdout).split('\n').filter(Boolean).map(Number);
}

/** A developer's own CONCH_* and OTEL_* variables would beat the test's settings. */
function withoutOwnSettings(): NodeJS.ProcessEnv {
  const names = Object.keys(process.env).filter((name) => /^(?:OTEL_|CONCH_(?!HOME$))/.test(name));
  return Object.fromEntries(names.map((name) => [name, undefined]));
}

function findListening(output: Output): LogLine | undefined {
  return parseLogs(output).find(({ msg }) => msg === 'Conch is listening');
}

function parseLogs({ stdout }: Output): LogLine[] {
  // Whatever follows the last line break is still being written.
  const lines = stdout.split('\n').slice(0, -1);
  return lines.filter((line) => line.startsWith('{')).map((line) => JSON.parse(line));
}
