import type { ConchError, ErrorCode, Logger } from '@conch/core';
import { metrics } from '@conch/telemetry';
import type { Server } from './server.ts';

/** Failures in a row, each with proof that another server works. Envoy ejects at five too. */
const failuresToEject = 5;
const probeIntervalMs = 1000;
/** A restored server is offered this share of the calls at first, and all of them after this time. */
const slowStart = { firstShare: 0.1, ms: 10_000 };

interface ServerHealth {
  /** The value of `successes` when it last answered. */
  lastSuccess: number;
  /** Since then. The inputs may be to blame for these. */
  failures: number;
  /** Those of them that were the server's fault. */
  provenFailures: number;
  ejectedFor: ErrorCode | undefined;
  nextProbeAt: number;
  restoredAt: number;
}

/**
 * Outlier detection for one model that several servers have. It finds a server that answers its
 * health checks and still cannot run the model, as after a CUDA fault.
 */
export class Outliers {
  /** Answers from all servers. It serves as a clock, to tell what happened during a call. */
  successes = 0;
  readonly #model: string;
  readonly #log: Logger;
  readonly #health = new Map<Server, ServerHealth>();

  constructor(model: string, log: Logger) {
    this.#model = model;
    this.#log = log;
  }

  /** The servers that may take a new call. There is always one. */
  eligible(servers: readonly Server[]): readonly Server[] {
    for (const known of this.#health.keys())
      if (!servers.includes(known)) this.#health.delete(known);
    if (servers.length === 1 && !this.ejection(servers[0] as Server)) return servers;
    const serving = servers.filter((server) => !this.#of(server).ejectedFor);
    if (serving.length === 0) {
      this.#health.clear();
      return servers;
    }
    const now = performance.now();
    const warm = serving.filter((server) => {
      const share = (now - this.#of(server).restoredAt) / slowStart.ms;
      return share >= 1 || Math.random() < Math.max(share, slowStart.firstShare);
    });
    return warm.length > 0 ? warm : serving;
  }

  /** Those with the fewest failures: a broken server fails fast, and so always looks least busy. */
  bestForRetry(servers: readonly Server[]): readonly Server[] {
    const serving = servers.filter((server) => !this.#of(server).ejectedFor);
    // An ejected server is better than none, unless it would keep the caller waiting.
    if (serving.length === 0) return servers.filter((each) => this.ejection(each) !== 'timeout');
    const fewest = Math.min(...serving.map((server) => this.#of(server).failures));
    return serving.filter((server) => this.#of(server).failures === fewest);
  }

  /** The kind of failure that the server was ejected for, if it was. */
  ejection(server: Server): ErrorCode | undefined {
    return this.#health.get(server)?.ejectedFor;
  }

  noteSuccess(server: Server): void {
    const health = this.#of(server);
    health.lastSuccess = ++this.successes;
    health.failures = health.provenFailures = 0;
    if (!health.ejectedFor) return;
    health.ejectedFor = undefined;
    health.restoredAt = performance.now();
    this.#log.info(this.#fields(server), 'The backend answers for this model again');
  }

  noteFailure(server: Server): void {
    this.#of(server).failures++;
  }

  /**
   * Counts a failure against the server, if only other servers have answered since the call began.
   * `since` is the value that `successes` had then.
   */
  blame(server: Server, error: ConchError, since: number): void {
    const health = this.#of(server);
    if (this.successes === since || health.lastSuccess > since || !server.up) return;
    if (++health.provenFailures < failuresToEject || health.ejectedFor) return;
    const isLast = ![...this.#health].some(
      ([other, { ejectedFor }]) => other !== server && other.up && !ejectedFor,
    );
    if (isLast) return;
    health.ejectedFor = error.code;
    health.nextProbeAt = performance.now() + probeIntervalMs;
    metrics.backendEjections.of(server.address, this.#model).add();
    // Not the server's message, which may quote a caller's input.
    this.#log.warn(
      { ...this.#fields(server), reason: error.code },
      'The backend fails a model that others can run, and is ejected for it until it passes a probe',
    );
  }

  /** Sends `probe` to each ejected server that is due for one, without waiting for it. */
  probeEjected(probe: (server: Server) => Promise<unknown>): void {
    for (const [server, health] of this.#health) {
      if (!health.ejectedFor || performance.now() < health.nextProbeAt) continue;
      health.nextProbeAt = Number.POSITIVE_INFINITY;
      void probe(server)
        .then(
          () => this.noteSuccess(server),
          () => this.noteFailure(server),
        )
        .finally(() => {
          health.nextProbeAt = performance.now() + probeIntervalMs;
        });
    }
  }

  #of(server: Server): ServerHealth {
    let health = this.#health.get(server);
    if (!health) {
      health = {
        lastSuccess: 0,
        failures: 0,
        provenFailures: 0,
        ejectedFor: undefined,
        nextProbeAt: 0,
        restoredAt: Number.NEGATIVE_INFINITY,
      };
      this.#health.set(server, health);
    }
    return health;
  }

  #fields({ address }: Server): object {
    return { backend: address, model: this.#model };
  }
}
