import type { IpcPeer } from '../ipc.ts';
import type { LogBatch, SupervisorCalls } from '../protocol.ts';

const intervalMs = 250;
const maxLines = 250;
const maxLineLength = 16_384;

/** Copies this process's log to the supervisor, for the live log. Under load it keeps the latest. */
export class LogRelay {
  readonly #supervisor: IpcPeer<SupervisorCalls>;
  #batch: LogBatch = { lines: [], dropped: 0 };
  #due = false;

  constructor(supervisor: IpcPeer<SupervisorCalls>) {
    this.#supervisor = supervisor;
  }

  readonly add = (json: string): void => {
    const batch = this.#batch;
    if (json.length > maxLineLength) batch.dropped++;
    else if (batch.lines.push(json) > maxLines) {
      batch.lines.shift();
      batch.dropped++;
    }
    this.#schedule();
  };

  async flush(): Promise<void> {
    const batch = this.#batch;
    this.#batch = { lines: [], dropped: 0 };
    await this.#supervisor.ask('appendLog', batch).catch(() => {});
  }

  /** One batch at a time, so that a slow supervisor builds no backlog. */
  #schedule(): void {
    if (this.#due) return;
    this.#due = true;
    const sent = (): void => {
      this.#due = false;
      if (this.#batch.lines.length > 0) this.#schedule();
    };
    setTimeout(() => void this.flush().then(sent), intervalMs).unref();
  }
}
