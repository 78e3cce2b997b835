import { readFileSync } from 'node:fs';

const patienceMs = 10_000;
const nap = new Int32Array(new SharedArrayBuffer(4));

/**
 * Stops a process, and returns once it has stopped. The signal waits for one thread to be
 * scheduled, and on a busy machine the others may answer a request before it is.
 */
export function freeze(pid: number): void {
  process.kill(pid, 'SIGSTOP');
  const deadline = Date.now() + patienceMs;
  while (!/^State:\s+T/m.test(readFileSync(`/proc/${pid}/status`, 'utf8'))) {
    if (Date.now() > deadline) throw new Error(`Process ${pid} did not stop in ${patienceMs} ms`);
    Atomics.wait(nap, 0, 0, 1);
  }
}
