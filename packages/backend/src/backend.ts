import { ConchError, type Logger, SetupError } from '@conch/core';
import type { Settings } from '@conch/core/settings';
import { anyTrue } from './any-true.ts';
import { Balancer, type Ejection } from './balancer.ts';
import { Catalog, type Model } from './catalog.ts';
import { Directory } from './directory/directory.ts';
import { Fleet } from './fleet.ts';
import { GRPCInferenceServiceService as service } from './generated/inference.ts';
import { enough } from './inbox.ts';
import { inferOn } from './infer.ts';
import { copyOf, type InferRequest, type InferResponse, type ModelName } from './messages.ts';
import { securityFrom } from './security.ts';
import type { Server } from './server.ts';
import { SharedMemory } from './shared-memory/shared-memory.ts';
import { Slots } from './shared-memory/slots.ts';
import { type Streamed, streamOn } from './stream.ts';
import type { CallOptions } from './transport.ts';

export interface ServerReport {
  address: string;
  name?: string | undefined;
  version?: string | undefined;
  /** Calls and streams in flight. */
  load?: number;
  /** Why the server is down, if it is. */
  outage: string | undefined;
  /** Why its tensors go over the channel, if they do. */
  sharedMemoryRefusal: string | undefined;
  /** The models that it gets no calls for, because it fails them while other servers do not. */
  ejections: Ejection[];
}

/** All the inference servers, as one. */
export class Backend {
  readonly slots: Slots;
  readonly #fleet: Fleet;
  readonly #balancer: Balancer;
  readonly directory = new Directory(() => this.#upServers());
  readonly #catalog: Catalog;
  readonly #sharedMemory: SharedMemory;
  readonly #probeTimeoutMs: number;

  private constructor(settings: Settings, log: Logger) {
    this.#probeTimeoutMs = settings.limits.timeout;
    this.#catalog = new Catalog(() => this.#upServers(), log);
    this.#fleet = new Fleet({
      security: securityFrom(settings),
      connections: settings.backend_connections,
      log,
      onConnect: (server) => this.#sharedMemory.negotiate(server),
      onChange: () => this.#catalog.invalidateAll(),
      isLast: (server) => !this.#servers.some((other) => other !== server && other.up),
    });
    this.#sharedMemory = new SharedMemory(settings, this.#fleet.servers, log);
    this.slots = new Slots(settings.limits.tensor_memory, this.#sharedMemory);
    // A list of texts makes several calls at once.
    this.#balancer = new Balancer(
      this.#catalog,
      4 * settings.limits.concurrency + settings.limits.streams,
      log,
    );
  }

  /** Resolves after one try at each server. Those that are not there yet are awaited in the background. */
  static async open(settings: Settings, log: Logger): Promise<Backend> {
    const backend = new Backend(settings, log);
    await backend.#sharedMemory.open();
    await backend.#fleet.open(settings.backends);
    await Promise.all(backend.#servers.map((server) => server.probe()));
    const refusing = backend
      .report()
      .find((server) => !server.outage && server.sharedMemoryRefusal);
    if (refusing && settings.shared_memory === 'required') {
      await backend.close();
      throw new SetupError(
        `shared_memory is required, but with ${refusing.address} ${refusing.sharedMemoryRefusal}.`,
      );
    }
    return backend;
  }

  /** Whether a call made now has a server to go to. */
  get available(): boolean {
    return this.#sharedMemory.required
      ? this.#sharedMemory.usable
      : this.#servers.some(({ up }) => up);
  }

  get sharesMemory(): boolean {
    return this.#sharedMemory.usable;
  }

  /** Asks the servers now. One that is down is being asked all the time, and is not waited for. */
  async probe(): Promise<void> {
    const up = this.#servers.filter((server) => server.up);
    await Promise.all(up.map((server) => server.probe()));
  }

  /** The same, but it waits only until one server has shown that it can take calls. */
  async probeUntilAvailable(): Promise<void> {
    const up = this.#servers.filter((server) => server.up);
    await anyTrue(up.map((server) => server.probe().then(() => server.up && this.available)));
  }

  /** What is known of the servers, without asking them. */
  report(): ServerReport[] {
    const unresolved = [...this.#fleet.unresolved].map(([address, outage]) => ({
      address,
      outage,
      sharedMemoryRefusal: outage,
      ejections: [],
    }));
    const servers = this.#servers.map((server) => ({
      address: server.address,
      load: server.load,
      name: server.identity?.name,
      version: server.identity?.version,
      outage: server.outage,
      sharedMemoryRefusal: server.regions.refusal,
      ejections: server.up ? this.#balancer.ejectionsOf(server) : [],
    }));
    return [...servers, ...unresolved];
  }

  async model(wanted: ModelName): Promise<Model> {
    return (await this.#catalog.find(wanted)).model;
  }

  /** Reads the metadata anew. If nothing changed, the result is the object that it was before. */
  async rereadModel(wanted: ModelName): Promise<Model> {
    return (await this.#catalog.reread(wanted)).model;
  }

  async isReady({ name, version }: ModelName): Promise<boolean> {
    const asked = this.#upServers().map((each) => each.ask(service.modelReady, { name, version }));
    return anyTrue(asked.map(async (answer) => (await answer).ready));
  }

  infer(
    model: Model,
    request: InferRequest,
    given: CallOptions & { signal: AbortSignal },
  ): Promise<InferResponse> {
    return this.#balancer.route(model, {
      parameters: request.parameters,
      signal: given.signal,
      send: async (server, signal) => {
        const options = { deadline: given.deadline, signal };
        const response = await inferOn(server, this.#sharedMemory, { model, request, options });
        this.#catalog.noteVersion(model, response.modelVersion);
        return response;
      },
      probe: async (server) => {
        const options = { deadline: Date.now() + this.#probeTimeoutMs };
        await inferOn(server, this.#sharedMemory, { model, request: copyOf(request), options });
      },
    });
  }

  /** Resolves when the first response is there to be read. Until then another server can take over. */
  stream(model: Model, request: InferRequest, signal: AbortSignal): Promise<Streamed> {
    return this.#balancer.route(model, {
      parameters: request.parameters,
      signal,
      send: (server, signal) => streamOn(server, model, request, signal),
      probe: async (server) => {
        const timeout = AbortSignal.timeout(this.#probeTimeoutMs);
        await (await streamOn(server, model, copyOf(request), timeout)).responses(() => enough);
      },
    });
  }

  async close(): Promise<void> {
    this.slots.close();
    await this.#sharedMemory.close();
    this.#fleet.close();
  }

  get #servers(): Server[] {
    return [...this.#fleet.servers].filter(({ retired }) => !retired);
  }

  #upServers(): Server[] {
    const up = this.#servers.filter((server) => server.up);
    if (up.length > 0) return up;
    throw new ConchError(
      'backend_unavailable',
      this.report()[0]?.outage ?? 'There is no backend.',
      {
        retryAfterSeconds: 1,
      },
    );
  }
}
