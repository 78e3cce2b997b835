import { setTimeout as sleep } from 'node:timers/promises';
import { cumulativePart, mergeSnapshots, type Snapshot } from '@conch/telemetry/snapshot';

/** How long a scrape waits for a process before it makes do with that one's last figures. */
const patienceMs = 1000;

interface Account {
  read(): Promise<Snapshot>;
  last: Snapshot;
  /** Shared by scrapes, so that questions do not pile up before a process that hangs. */
  reading?: Promise<void> | undefined;
}

/** Adds up the metrics of all processes, past and present, so that no counter ever falls. */
export class Ledger<Process> {
  readonly #accounts = new Map<Process, Account>();
  #ended: Snapshot = new Map();

  open(process: Process, read: Account['read']): void {
    this.#accounts.set(process, { read, last: new Map() });
  }

  /** Takes a process's figures anew. Never rejects. */
  async refresh(process: Process): Promise<void> {
    const account = this.#accounts.get(process);
    if (account) account.last = await account.read().catch(() => account.last);
  }

  close(process: Process): void {
    const last = this.#accounts.get(process)?.last;
    this.#accounts.delete(process);
    if (last) this.#ended = mergeSnapshots([this.#ended, cumulativePart(last)]);
  }

  async total(): Promise<Snapshot> {
    const readings = [...this.#accounts].map(([process, account]) => {
      account.reading ??= this.refresh(process).then(() => {
        account.reading = undefined;
      });
      return account.reading;
    });
    await Promise.race([Promise.all(readings), sleep(patienceMs, undefined, { ref: false })]);
    return mergeSnapshots([this.#ended, ...[...this.#accounts.values()].map(({ last }) => last)]);
  }
}
