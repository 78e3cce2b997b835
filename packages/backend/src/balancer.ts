import { ConchError, type ErrorCode } from '@conch/core';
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

  /** `call` must resolve as soon as anything of the answer is there, since what follows cannot be repeated. */
  async route<T>(
    model: ModelName,
    parameters: Parameters | undefined,
    call: (server: Server) => Promise<T>,
  ): Promise<T> {
    const known = await this.#catalog.find(model);
    // A reading that overlapped an outage may still list the server that was lost.
    const { servers } = known.servers.every(({ up }) => up)
      ? known
      : await this.#catalog.reread(model);
    const sequence = sequenceOf(parameters);
    if (parameters && sequence)
      return call(this.#sequences.home(model.name, sequence, parameters, servers));

    const first = this.#leastBusy(servers) as Server;
    this.#retries = Math.min(this.#retries + retriesEarnedPerCall, this.#mostRetries);
    try {
      return await call(first);
    } catch (error) {
      if (!(error instanceof ConchError && worthRetrying.has(error.code))) throw error;
      this.#catalog.doubt(model);
      const second = this.#leastBusy(servers.filter((server) => server !== first && server.up));
      if (!second || this.#retries < 1) throw error;
      this.#retries--;
      return call(second);
    }
  }

  /** Equals take turns, or light traffic would all go to the first. */
  #leastBusy(servers: readonly Server[]): Server | undefined {
    const least = Math.min(...servers.map(({ load }) => load));
    const idlest = servers.filter(({ load }) => load === least);
    return idlest[this.#turn++ % idlest.length];
  }
}
