import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { constants } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { clearAtExit } from './janitor.ts';
import { signalGroup } from './leftovers.ts';

const startTimeoutMs = 150_000;
const stopTimeoutMs = 40_000;

export interface ServerCommand {
  /** What errors call the server. */
  name: string;
  command: string;
  args: string[];
  /** Added to this process's environment; `undefined` removes a variable. */
  env?: NodeJS.ProcessEnv;
  cwd?: string;
  /** Judges from the output so far. */
  isReady(output: Output): boolean;
}

export interface Output {
  stdout: string;
  stderr: string;
}

export interface ServerProcess {
  /** Also the id of a process group, which holds all that the server starts. */
  pid: number;
  output: Output;
  /** Signals the server alone, if it still runs. Gives its exit code as a shell would. */
  end(signal: NodeJS.Signals): Promise<number>;
}

/** Starts a server that cannot outlive this process. If it exits unready, rejects with its output. */
export async function startServer(server: ServerCommand): Promise<ServerProcess> {
  const child = spawn(server.command, server.args, {
    cwd: server.cwd,
    env: { ...process.env, ...server.env },
    detached: true,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const { pid } = child;
  if (pid === undefined) throw (await once(child, 'error'))[0];
  const callOff = clearAtExit({ group: pid });

  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'] as const) {
    child[stream].setEncoding('utf8').on('data', (text: string) => {
      output[stream] += text;
    });
  }

  const closed = once(child, 'close');
  let exitCode: number | undefined;
  const exited = once(child, 'exit').then(async ([code, signal]) => {
    // The last output follows the exit, unless a surviving child holds the pipes open.
    await Promise.race([closed, sleep(1000, undefined, { ref: false })]);
    if (!signalGroup(pid, 0)) callOff();
    const status: number = code ?? 128 + constants.signals[signal as NodeJS.Signals];
    exitCode = status;
    return status;
  });

  const deadline = Date.now() + startTimeoutMs;
  while (!server.isReady(output)) {
    if (exitCode !== undefined || Date.now() > deadline) {
      signalGroup(pid, 'SIGKILL');
      const cause =
        exitCode === undefined
          ? `was not ready in ${startTimeoutMs} ms`
          : `exited with code ${exitCode}`;
      throw new Error(`${server.name} ${cause}:\n${output.stderr}${output.stdout}`);
    }
    await sleep(25);
  }

  return {
    pid,
    output,
    async end(signal) {
      child.kill(signal);
      const lastResort = setTimeout(() => signalGroup(pid, 'SIGKILL'), stopTimeoutMs);
      return exited.finally(() => clearTimeout(lastResort));
    },
  };
}
