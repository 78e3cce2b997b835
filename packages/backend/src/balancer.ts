import { ConchError, type ErrorCode, type Logger } from '@conch/core';
import { metrics } from '@conch/telemetry';
import type { Catalog } from './catalog.ts';
import type { ModelName, Parameters } from './messages.ts';
import { Outliers } from './outliers.ts';
import { RetryBudget } from './retry-budget.ts';
import { Sequences, sequenceOf } from './sequences.ts';
import type { Server } from './server.ts';

/** An outage says nothing about the call. A rejection may be the input's fault, or general overload. */
type Failure = 'outage' | 'rejection';

const retryable: Partial<Record<ErrorCode, Failure>> = {
  backend_unavailable: 'outage',
  model_not_found: 'outage',
  model_not_ready: 'outage',
  backend_error: 'rejection',
  overloaded: 'rejection',
};

export interface Call<T> {
  parameters: Parameters | undefined;
  signal: AbortSignal;
  /** It must resolve as soon as anything of the answer is there, since what follows cannot be repeated. */
  send(server: Server, signal: AbortSignal): Promise<T>;
  /** Sends a copy, whose answer nobody waits for. It must take that copy before it returns. */
  probe(server: Server): Promise<unknown>;
}

export interface Ejection {
  model: string;
  reason: ErrorCode;
}

/** Chooses a server for each call, and another if that one fails it. */
export class Balancer {
  readonly #catalog: Catalog;
  readonly #log: Logger;
  readonly #sequences = new Sequences();
  /** Kept apart, so that bad inputs and overload cannot spend the retries that a lost server needs. */
  readonly #budgets: Record<Failure, RetryBudget>;
  /** By the model's name, and then by the version that was asked for. */
  readonly #outliers = new Map<string, Map<string, Outliers>>();
  #turn = 0;

  /** `mostRetries` should cover every call that can be on one server when it is lost. */
  constructor(catalog: Catalog, mostRetries: number, log: Logger) {
    this.#catalog = catalog;
    this.#log = log;
    this.#budgets = {
      outage: new RetryBudget(mostRetries),
      rejection: new RetryBudget(mostRetries),
    };
  }

  async route<T>(model: ModelName, call: Call<T>): Promise<T> {
    const { parameters, signal } = call;
    const servers = await this.#serversOf(model);
    const sequence = sequenceOf(parameters);
    if (parameters && sequence)
      return call.send(
        this.#sequences.serverFor(model.name, sequence, parameters, servers),
        signal,
      );

    const outliers = this.#outliersOf(model);
    const since = outliers.successes;
    const first = this.#leastBusy(outliers.eligible(servers)) as Server;
    const canMove = () => othersUp(servers, first).length > 0 && this.#budgets.outage.allowsRetry;
    this.#budgets.outage.noteCall();
    this.#budgets.rejection.noteCall();
    let answer: T;
    try {
      answer = await (servers.length > 1
        ? sendWhileUp(first, call, canMove)
        : call.send(first, signal));
      outliers.noteSuccess(first);
    } catch (error) {
      if (!(error instanceof ConchError)) throw error;
      if (error.code === 'timeout') outliers.blame(first, error, since);
      answer = await this.#retry(model, call, { servers, first, error });
      outliers.blame(first, error, since);
    }
    // An input that has just been answered makes a fair probe, and no caller waits on a bad server.
    outliers.probeEjected(call.probe);
    return answer;
  }

  ejectionsOf(server: Server): Ejection[] {
    return [...this.#outliers].flatMap(([model, versions]) => {
      const reason = [...versions.values()].map((each) => each.ejection(server)).find(Boolean);
      return reason ? [{ model, reason }] : [];
    });
  }

  /** Throws the first try's error if the call is not to be repeated. */
  async #retry<T>(
    model: ModelName,
    { send, signal }: Call<T>,
    { servers, first, error }: { servers: Server[]; first: Server; error: ConchError },
  ): Promise<T> {
    const failure = retryable[error.code];
    if (!failure) throw error;
    const outliers = this.#outliersOf(model);
    outliers.noteFailure(first);
    let others = othersUp(servers, first);
    if (failure === 'outage') {
      this.#catalog.invalidate(model);
      // One may have come back while the call waited, as in a rolling restart.
      if (others.length === 0)
        others = othersUp(await this.#serversOf(model).catch(() => []), first);
    }
    const second = this.#leastBusy(outliers.bestForRetry(others));
    if (!second || !this.#budgets[failure].allowsRetry) throw error;

    this.#budgets[failure].noteRetry();
    metrics.backendRetries.of().add();
    try {
      const answer = await send(second, signal);
      outliers.noteSuccess(second);
      return answer;
    } catch (again) {
      if (!retryable[ConchError.from(again).code]) throw again;
      outliers.noteFailure(second);
      // An ejected server's error says nothing about this call.
      throw outliers.ejection(second) ? error : again;
    }
  }

  async #serversOf(model: ModelName): Promise<Server[]> {
    const { servers } = await this.#catalog.find(model);
    // A reading that overlapped an outage may still list the server that was lost.
    return servers.every(({ up }) => up) ? servers : (await this.#catalog.reread(model)).servers;
  }

  #outliersOf({ name, version }: ModelName): Outliers {
    const known = this.#outliers.get(name)?.get(version);
    if (known) return known;
    const outliers = new Outliers(name, this.#log);
    this.#outliers.set(name, (this.#outliers.get(name) ?? new Map()).set(version, outliers));
    return outliers;
  }

  /** Equals take turns, or light traffic would all go to the first. */
  #leastBusy(servers: readonly Server[]): Server | undefined {
    if (servers.length === 1) return servers[0];
    const least = Math.min(...servers.map(({ load }) => load));
    const idlest = servers.filter(({ load }) => load === least);
    return idlest[this.#turn++ % idlest.length];
  }
}

function othersUp(servers: readonly Server[], tried: Server): Server[] {
  return servers.filter((server) => server !== tried && server.up);
}

/** A server that is stopping may never answer. Still, a call with nowhere else to go had better wait. */
async function sendWhileUp<T>(server: Server, call: Call<T>, canMove: () => boolean): Promise<T> {
  const failover = new AbortController();
  const onOutage = (outage: string): void => {
    if (canMove())
      failover.abort(new ConchError('backend_unavailable', outage, { retryAfterSeconds: 1 }));
  };
  server.outageListeners.add(onOutage);
  try {
    return await call.send(server, AbortSignal.any([call.signal, failover.signal]));
  } finally {
    server.outageListeners.delete(onOutage);
  }
}
