import type { Channel } from '../channel.ts';
import type { LogBatch, SupervisorCalls } from '../protocol.ts';

const intervalMs = 250;
const mostLines = 250;
const longestLine = 16_384;

/** Copies this process's log to the supervisor, for the live log. Under load it keeps the latest. */
export class LogRelay {
  readonly #supervisor: Channel<SupervisorCalls>;
  #batch: LogBatch = { lines: [], dropped: 0 };
  #due = false;

  constructor(supervisor: Channel<SupervisorCalls>) {
    this.#supervisor = supervisor;
  }

  readonly add = (json: string): void => {
    const batch = this.#batch;
    if (json.length > longestLine) batch.dropped++;
    else if (batch.lines.push(json) > mostLines) {
      batch.lines.shift();
      batch.dropped++;
    }
    this.#schedule();
  };

  async flush(): Promise<void> {
    const batch = this.#batch;
    this.#batch = { lines: [], dropped: 0 };
    await this.#supervisor.ask('keepLog', batch).catch(() => {});
  }

  /** One batch at a time, so that none pile up before a supervisor that is slow. */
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
