import { setTimeout as sleep } from 'node:timers/promises';
import { formatDuration, type Logger, messageOf, SetupError } from '@conch/core';
import type { Settings } from '@conch/core/settings';
import { PeerGone } from '../channel.ts';
import type { Port } from '../port.ts';
import type { PurgeTimes } from '../protocol.ts';
import { Child } from './child.ts';
import { Ledger } from './ledger.ts';
import type { RecentLog } from './recent-log.ts';

/** A process that lived this long was no part of a crash loop. */
const steadyMs = 10_000;
/** Beyond its own deadline, for a process to close its pool and its channels. */
const exitAllowanceMs = 5000;

/** The first failure is mended at once. Those that follow it wait longer and longer. */
function backOffMs(failures: number): number {
  return failures <= 1 ? 0 : Math.min(250 * 2 ** (failures - 2), 8000);
}

/** Keeps `processes` serving processes at the port, each with the same settings and purges. */
export class Crew {
  readonly #ports: readonly Port[];
  readonly #log: Logger;
  readonly #recent: RecentLog;
  /** Includes those that are starting or retiring. */
  readonly #children = new Set<Child>();
  readonly #purges: PurgeTimes = new Map();
  readonly #ledger = new Ledger<Child>();
  #settings: Settings;
  #stopping = false;

  constructor(settings: Settings, ports: readonly Port[], log: Logger, recent: RecentLog) {
    this.#settings = settings;
    this.#ports = ports;
    this.#log = log;
    this.#recent = recent;
  }

  /** Resolves once all of them serve. Only here is a failure final. */
  async start(): Promise<void> {
    const launches = Array.from({ length: this.#settings.processes }, () => this.#launch());
    for (const child of await Promise.all(launches)) void this.#keepFilled(child);
  }

  async reload(settings: Settings): Promise<void> {
    this.#settings = settings;
    await this.#askAll((child) => child.channel.ask('reload', settings));
  }

  async stop(): Promise<void> {
    this.#stopping = true;
    const { delay = 0, timeout } = this.#settings.shutdown;
    const lastResort = setTimeout(
      () => {
        this.#log.error({}, 'A process did not stop in time, and is killed.');
        void this.kill();
      },
      delay + timeout + exitAllowanceMs,
    );
    for (const { channel } of this.#children) channel.tell('stop');
    await this.#allEnded();
    clearTimeout(lastResort);
  }

  async kill(): Promise<void> {
    this.#stopping = true;
    for (const child of this.#children) child.kill();
    await this.#allEnded();
  }

  /** Replaces a process when it ends or wears out, then its successor, and so on. */
  async #keepFilled(first: Child): Promise<void> {
    let failures = 0;
    for (let child: Child | undefined = first; child; ) {
      const old: Child = child;
      const since = performance.now();
      const { reason, how } = await Promise.race<{ reason?: string; how?: string }>([
        old.worn.then((reason) => ({ reason })),
        old.ended.then((how) => ({ how })),
      ]);
      if (this.#stopping) return;
      if (reason || performance.now() - since > steadyMs) failures = 0;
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
      old.channel.tell('retire');
      this.#log.info({ process: child.pid, replaces: old.pid }, 'A new process is serving');
    }
  }

  async #launch(): Promise<Child> {
    const child: Child = new Child(this.#ports, {
      keepLog: (batch) => this.#recent.add(batch),
      logAfter: (id) => this.#recent.after(id),
      totalMetrics: () => this.#ledger.total(),
      keepMyMetrics: () => this.#ledger.refresh(child),
      spreadPurge: (model, time) => this.#spreadPurge(model, time),
    });
    this.#children.add(child);
    this.#ledger.open(child, () => child.channel.ask('readMetrics'));
    void child.ended.then(() => {
      this.#ledger.close(child);
      this.#children.delete(child);
    });
    try {
      await child.channel.ask('start', this.#settings, this.#purges);
      return child;
    } catch (error) {
      child.kill();
      const how = await child.ended;
      throw error instanceof PeerGone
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

  async #spreadPurge(model: string, time: number): Promise<void> {
    this.#purges.set(model, Math.max(time, this.#purges.get(model) ?? 0));
    await this.#askAll((child) => child.channel.ask('notePurge', model, time));
  }

  /** A process that ends meanwhile does not matter: its successor starts with the news. */
  async #askAll(ask: (child: Child) => Promise<void>): Promise<void> {
    const unlessGone = (error: unknown): void => {
      if (!(error instanceof PeerGone)) throw error;
    };
    await Promise.all([...this.#children].map((child) => ask(child).catch(unlessGone)));
  }

  async #allEnded(): Promise<void> {
    await Promise.all([...this.#children].map(({ ended }) => ended));
  }
}
