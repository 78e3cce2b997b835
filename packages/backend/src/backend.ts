import { ConchError, type Logger, SetupError } from '@conch/core';
import type { Settings } from '@conch/core/settings';
import { anyTrue } from './any-true.ts';
import { Balancer } from './balancer.ts';
import { Catalog, type Model } from './catalog.ts';
import type { CallOptions } from './channel.ts';
import { Directory } from './directory/directory.ts';
import { Fleet } from './fleet.ts';
import { GRPCInferenceServiceService as service } from './generated/inference.ts';
import { inferOn } from './infer.ts';
import type { InferRequest, InferResponse, ModelName } from './messages.ts';
import { securityFrom } from './security.ts';
import type { Server } from './server.ts';
import { SharedMemory } from './shared-memory/shared-memory.ts';
import { Slots } from './shared-memory/slots.ts';
import { type Streamed, streamOn } from './stream.ts';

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
}

/** All the inference servers, as one. */
export class Backend {
  readonly slots: Slots;
  readonly #fleet: Fleet;
  readonly #balancer: Balancer;
  readonly directory = new Directory(() => this.#upServers());
  readonly #catalog = new Catalog(() => this.#upServers());
  readonly #sharedMemory: SharedMemory;

  private constructor(settings: Settings, log: Logger) {
    this.#fleet = new Fleet({
      security: securityFrom(settings.backend_tls),
      connections: settings.backend_connections,
      log,
      onConnect: (server) => this.#sharedMemory.introduce(server),
      onChange: () => this.#catalog.doubtAll(),
      isLast: (server) => !this.#servers.some((other) => other !== server && other.up),
    });
    this.#sharedMemory = new SharedMemory(settings, this.#fleet.servers, log);
    this.slots = new Slots(settings.limits.tensor_memory, this.#sharedMemory);
    // A list of texts makes several calls at once.
    this.#balancer = new Balancer(
      this.#catalog,
      4 * settings.limits.concurrency + settings.limits.streams,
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
    }));
    const servers = this.#servers.map(({ address, identity, outage, regions, load }) => ({
      address,
      load,
      name: identity?.name,
      version: identity?.version,
      outage,
      sharedMemoryRefusal: regions.refusal,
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
    return this.#balancer.route(model, request.parameters, given.signal, async (server, signal) => {
      const options = { ...given, signal };
      const response = await inferOn(server, this.#sharedMemory, { model, request, options });
      this.#catalog.noteVersion(model, response.modelVersion);
      return response;
    });
  }

  /** Resolves when the first response is there to be read. Until then another server can take over. */
  stream(model: Model, request: InferRequest, signal: AbortSignal): Promise<Streamed> {
    return this.#balancer.route(model, request.parameters, signal, (server, signal) =>
      streamOn(server, model, request, signal),
    );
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
