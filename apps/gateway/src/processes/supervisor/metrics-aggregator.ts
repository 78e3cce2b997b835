import { setTimeout as sleep } from 'node:timers/promises';
import { cumulativePart, mergeSnapshots, type Snapshot } from '@conch/telemetry/snapshot';

/** How long a scrape waits for a process before it uses that one's last snapshot. */
const scrapeTimeoutMs = 1000;

interface Source {
  read(): Promise<Snapshot>;
  last: Snapshot;
  /** Shared by scrapes, so that calls to a hung process do not pile up. */
  reading?: Promise<void> | undefined;
}

/** Adds up the metrics of all processes, past and present, so that no counter ever falls. */
export class MetricsAggregator<Process> {
  readonly #sources = new Map<Process, Source>();
  #ended: Snapshot = new Map();

  add(process: Process, read: Source['read']): void {
    this.#sources.set(process, { read, last: new Map() });
  }

  /** Reads a process's metrics again. Never rejects. */
  async refresh(process: Process): Promise<void> {
    const source = this.#sources.get(process);
    if (source) source.last = await source.read().catch(() => source.last);
  }

  remove(process: Process): void {
    const last = this.#sources.get(process)?.last;
    this.#sources.delete(process);
    if (last) this.#ended = mergeSnapshots([this.#ended, cumulativePart(last)]);
  }

  async total(): Promise<Snapshot> {
    const readings = [...this.#sources].map(([process, source]) => {
      source.reading ??= this.refresh(process).then(() => {
        source.reading = undefined;
      });
      return source.reading;
    });
    await Promise.race([Promise.all(readings), sleep(scrapeTimeoutMs, undefined, { ref: false })]);
    return mergeSnapshots([this.#ended, ...[...this.#sources.values()].map(({ last }) => last)]);
  }
}
