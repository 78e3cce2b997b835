import { ConchError, type ErrorCode } from '@conch/core';
import { metrics } from '@conch/telemetry';
import type { Catalog } from './catalog.ts';
import type { ModelName, Parameters } from './messages.ts';
import { Sequences, sequenceOf } from './sequences.ts';
import type { Server } from './server.ts';

/** Failures that say something about one server, and nothing about the call. A full queue is not one. */
const worthRetrying: ReadonlySet<ErrorCode> = new Set([
  'backend_unavailable',
  'model_not_found',
  'model_not_ready',
]);

/** Over time, at most one call in five is a retry, so an outage cannot double the survivors' load. */
const retriesEarnedPerCall = 0.2;

/** It must resolve as soon as anything of the answer is there, since what follows cannot be repeated. */
type Call<T> = (server: Server, signal: AbortSignal) => Promise<T>;

/** Chooses a server for each call, and another if that one has gone away. */
export class Balancer {
  readonly #catalog: Catalog;
  readonly #sequences = new Sequences();
  readonly #mostRetries: number;
  #retries: number;
  #turn = 0;

  /** `mostRetries` should cover every call that can be on one server when it is lost. */
  constructor(catalog: Catalog, mostRetries: number) {
    this.#catalog = catalog;
    this.#mostRetries = mostRetries;
    this.#retries = mostRetries;
  }

  async route<T>(
    model: ModelName,
    parameters: Parameters | undefined,
    signal: AbortSignal,
    call: Call<T>,
  ): Promise<T> {
    const servers = await this.#serversOf(model);
    const sequence = sequenceOf(parameters);
    if (parameters && sequence)
      return call(this.#sequences.home(model.name, sequence, parameters, servers), signal);

    const first = this.#leastBusy(servers) as Server;
    const others = (all: Server[]) => all.filter((server) => server !== first && server.up);
    const canMove = () => others(servers).length > 0 && this.#retries >= 1;
    this.#retries = Math.min(this.#retries + retriesEarnedPerCall, this.#mostRetries);
    try {
      return await (servers.length > 1
        ? callWhileUp(first, signal, call, canMove)
        : call(first, signal));
    } catch (error) {
      if (!(error instanceof ConchError && worthRetrying.has(error.code))) throw error;
      this.#catalog.doubt(model);
      const second =
        this.#leastBusy(others(servers)) ??
        // One may have come back while the call waited, as in a rolling restart.
        this.#leastBusy(others(await this.#serversOf(model).catch(() => [])));
      if (!second || this.#retries < 1) throw error;
      this.#retries--;
      metrics.backendRetries.of().add();
      return call(second, signal);
    }
  }

  async #serversOf(model: ModelName): Promise<Server[]> {
    const { servers } = await this.#catalog.find(model);
    // A reading that overlapped an outage may still list the server that was lost.
    return servers.every(({ up }) => up) ? servers : (await this.#catalog.reread(model)).servers;
  }

  /** Equals take turns, or light traffic would all go to the first. */
  #leastBusy(servers: readonly Server[]): Server | undefined {
    const least = Math.min(...servers.map(({ load }) => load));
    const idlest = servers.filter(({ load }) => load === least);
    return idlest[this.#turn++ % idlest.length];
  }
}

/** A server that is stopping may never answer. Still, a call with nowhere else to go had better wait. */
async function callWhileUp<T>(
  server: Server,
  signal: AbortSignal,
  call: Call<T>,
  canMove: () => boolean,
): Promise<T> {
  const recall = new AbortController();
  const onOutage = (outage: string): void => {
    if (canMove())
      recall.abort(new ConchError('backend_unavailable', outage, { retryAfterSeconds: 1 }));
  };
  server.outageListeners.add(onOutage);
  try {
    return await call(server, AbortSignal.any([signal, recall.signal]));
  } finally {
    server.outageListeners.delete(onOutage);
  }
}
