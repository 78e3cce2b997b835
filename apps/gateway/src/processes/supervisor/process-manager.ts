import { setTimeout as sleep } from 'node:timers/promises';
import { formatDuration, type Logger, messageOf, SetupError } from '@conch/core';
import type { Settings } from '@conch/core/settings';
import { MemoryStore } from '../../openai/responses/store/memory.ts';
import { PeerDisconnected } from '../ipc.ts';
import type { Port } from '../port.ts';
import type { PurgeTimes } from '../protocol.ts';
import { Child } from './child.ts';
import { MetricsAggregator } from './metrics-aggregator.ts';
import type { RecentLog } from './recent-log.ts';

/** A process that ran this long resets the back-off. */
const stableMs = 10_000;
/** Time beyond `shutdown.timeout` for a process to close its pool and connections. */
const exitAllowanceMs = 5000;

/** Exponential, after a first restart at once. */
function backOffMs(failures: number): number {
  return failures <= 1 ? 0 : Math.min(250 * 2 ** (failures - 2), 8000);
}

/** Keeps `processes` serving processes at the port, each with the same settings and purges. */
export class ProcessManager {
  readonly #ports: readonly Port[];
  readonly #log: Logger;
  readonly #recent: RecentLog;
  /** Includes those that are starting or retiring. */
  readonly #children = new Set<Child>();
  readonly #purges: PurgeTimes = new Map();
  readonly #metrics = new MetricsAggregator<Child>();
  readonly #responses: MemoryStore;
  #settings: Settings;
  #reloadRefused = false;
  #stopping = false;

  constructor(settings: Settings, ports: readonly Port[], log: Logger, recent: RecentLog) {
    this.#settings = settings;
    this.#ports = ports;
    this.#log = log;
    this.#recent = recent;
    this.#responses = new MemoryStore(settings.responses);
  }

  get settings(): Settings {
    return this.#settings;
  }

  /** Resolves once all of them serve. A failure here is not retried. */
  async start(): Promise<void> {
    const launches = Array.from({ length: this.#settings.processes }, () => this.#launch());
    for (const child of await Promise.all(launches)) void this.#keepRunning(child);
  }

  async reload(settings: Settings): Promise<void> {
    this.#settings = settings;
    await this.#askAll((child) => child.ipc.ask('reload', settings));
  }

  /** Asks the newest process, since the oldest may be retiring. One that cannot say objects to nothing. */
  async vet(settings: Settings): Promise<string[]> {
    const newest = [...this.#children].at(-1);
    return newest?.ipc.ask('vet', settings).catch(() => []) ?? [];
  }

  async noteReload(refused: boolean): Promise<void> {
    this.#reloadRefused = refused;
    await this.#askAll((child) => child.ipc.ask('noteReload', refused));
  }

  async stop(): Promise<void> {
    this.#stopping = true;
    const { delay = 0, timeout } = this.#settings.shutdown;
    const killTimer = setTimeout(
      () => {
        this.#log.error({}, 'A process did not stop in time, and is killed.');
        void this.kill();
      },
      delay + timeout + exitAllowanceMs,
    );
    for (const { ipc } of this.#children) ipc.tell('stop');
    await this.#allEnded();
    clearTimeout(killTimer);
  }

  async kill(): Promise<void> {
    this.#stopping = true;
    for (const child of this.#children) child.kill();
    await this.#allEnded();
  }

  /** Replaces a process whenever it exits or asks to be recycled. */
  async #keepRunning(first: Child): Promise<void> {
    let failures = 0;
    for (let child: Child | undefined = first; child; ) {
      const old: Child = child;
      const since = performance.now();
      const { reason, how } = await Promise.race<{ reason?: string; how?: string }>([
        old.recycleRequested.then((reason) => ({ reason })),
        old.ended.then((how) => ({ how })),
      ]);
      if (this.#stopping) return;
      if (reason || performance.now() - since > stableMs) failures = 0;
      if (reason) this.#log.info({ process: old.pid }, `Recycling a process: ${reason}.`);
      else this.#reportFailure(`A process ended (${how}).`, ++failures, old.pid);

      for (child = undefined; !child; ) {
        await sleep(backOffMs(failures));
        if (this.#stopping) return;
        child = await this.#launch().catch((error: unknown) => {
          this.#reportFailure(messageOf(error), ++failures);
          return undefined;
        });
      }
      old.ipc.tell('retire');
      this.#log.info({ process: child.pid, replaces: old.pid }, 'A new process is serving');
    }
  }

  async #launch(): Promise<Child> {
    const child: Child = new Child(this.#ports, {
      appendLog: (batch) => this.#recent.add(batch),
      logAfter: (id) => this.#recent.after(id),
      totalMetrics: () => this.#metrics.total(),
      flushMetrics: () => this.#metrics.refresh(child),
      broadcastPurge: (model, time) => this.#broadcastPurge(model, time),
      getResponses: (owner, ids) => this.#responses.get(owner, ids),
      putResponses: (owner, entries) => this.#responses.put(owner, entries),
    });
    this.#children.add(child);
    this.#metrics.add(child, () => child.ipc.ask('readMetrics'));
    void child.ended.then(() => {
      this.#metrics.remove(child);
      this.#children.delete(child);
    });
    try {
      child.ipc.tell('noteReload', this.#reloadRefused);
      await child.ipc.ask('start', this.#settings, this.#purges);
      return child;
    } catch (error) {
      child.kill();
      const how = await child.ended;
      throw error instanceof PeerDisconnected
        ? new SetupError(`A serving process ended while it was starting (${how}).`)
        : error;
    }
  }

  #reportFailure(what: string, failures: number, pid?: number): void {
    if (this.#stopping) return;
    const delayMs = backOffMs(failures);
    const when = delayMs ? `in ${formatDuration(delayMs)}` : 'now';
    this.#log.error({ process: pid }, `${what} Starting another ${when}.`);
  }

  async #broadcastPurge(model: string, time: number): Promise<void> {
    this.#purges.set(model, Math.max(time, this.#purges.get(model) ?? 0));
    await this.#askAll((child) => child.ipc.ask('notePurge', model, time));
  }

  /** Ignores a process that exits meanwhile: its replacement starts with the new state. */
  async #askAll(ask: (child: Child) => Promise<void>): Promise<void> {
    const unlessGone = (error: unknown): void => {
      if (!(error instanceof PeerDisconnected)) throw error;
    };
    await Promise.all([...this.#children].map((child) => ask(child).catch(unlessGone)));
  }

  async #allEnded(): Promise<void> {
    await Promise.all([...this.#children].map(({ ended }) => ended));
  }
}
