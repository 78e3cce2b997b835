import { type ChildProcess, fork } from 'node:child_process';
import { sweepOrphanedFiles } from '@conch/backend/orphans';
import { IpcPeer } from '../ipc.ts';
import type { Port } from '../port.ts';
import type { ServingCalls, SupervisorCalls } from '../protocol.ts';
import { environmentDefaults, nodeFlags } from './tuning.ts';

/** A serving process, as the supervisor sees it. */
export class Child {
  readonly ipc: IpcPeer<ServingCalls>;
  /** Gives the reason, if it asks to be replaced. */
  readonly recycleRequested: Promise<string>;
  /** Gives the signal or exit code, once its shared-memory files are removed. */
  readonly ended: Promise<string>;
  readonly #process: ChildProcess;

  constructor(ports: readonly Port[], calls: Omit<SupervisorCalls, 'requestRecycle'>) {
    const child = fork(new URL('../serving/main.js', import.meta.url), {
      execArgv: [...nodeFlags, ...process.execArgv],
      env: { ...environmentDefaults, ...process.env },
      // The sockets' places here are `portDescriptor` and `metricsPortDescriptor`.
      stdio: ['ignore', 'inherit', 'inherit', 'ipc', ...ports.map(({ descriptor }) => descriptor)],
      serialization: 'advanced',
    });
    let requestRecycle: SupervisorCalls['requestRecycle'] = () => {};
    this.recycleRequested = new Promise((resolve) => {
      requestRecycle = resolve;
    });
    this.ipc = new IpcPeer(child, { ...calls, requestRecycle } satisfies SupervisorCalls);
    this.ended = untilEnd(child);
    this.#process = child;
  }

  get pid(): number | undefined {
    return this.#process.pid;
  }

  kill(): void {
    this.#process.kill('SIGKILL');
  }
}

async function untilEnd(child: ChildProcess): Promise<string> {
  const how = await new Promise<string>((resolve) => {
    child.on('exit', (code, signal) => resolve(signal ?? `exit code ${code}`));
    child.on('error', (error) => resolve(error.message));
  });
  // Fails where there is no /dev/shm, and so nothing to sweep.
  if (child.exitCode !== 0) await sweepOrphanedFiles().catch(() => {});
  return how;
}
