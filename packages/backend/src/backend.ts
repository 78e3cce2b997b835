import { ConchError, type Logger, SetupError } from '@conch/core';
import type { Settings } from '@conch/core/settings';
import { Catalog, type Model } from './catalog.ts';
import { type CallOptions, securityFrom } from './channel.ts';
import { GRPCInferenceServiceService as service } from './generated/inference.ts';
import { inferOn } from './infer.ts';
import type { InferRequest, InferResponse, ModelName } from './messages.ts';
import { Server } from './server.ts';
import { SharedMemory } from './shared-memory/shared-memory.ts';
import { Slots } from './shared-memory/slots.ts';
import { type Responses, streamOn } from './stream.ts';

export type BackendSettings = Pick<
  Settings,
  'backends' | 'backend_tls' | 'shared_memory' | 'shared_memory_mode'
> & {
  limits: Pick<Settings['limits'], 'tensor_memory'>;
};

export interface ServerReport {
  address: string;
  name: string | undefined;
  version: string | undefined;
  /** Why the server is down, if it is. */
  outage: string | undefined;
  /** Why its tensors go over the channel, if they do. */
  sharedMemoryRefusal: string | undefined;
}

/** All the inference servers, as one. */
export class Backend {
  readonly slots: Slots;
  readonly #servers = new Set<Server>();
  readonly #catalog = new Catalog(() => this.#upServers());
  readonly #sharedMemory: SharedMemory;

  private constructor(settings: BackendSettings, log: Logger) {
    this.#sharedMemory = new SharedMemory(settings, this.#servers, log);
    this.slots = new Slots(settings.limits.tensor_memory, this.#sharedMemory);
    const security = securityFrom(settings.backend_tls);
    for (const address of new Set(settings.backends)) {
      this.#servers.add(
        new Server(address, {
          security,
          log,
          onConnect: (server) => this.#sharedMemory.introduce(server),
          onChange: () => this.#catalog.doubtAll(),
        }),
      );
    }
  }

  /** Resolves after one try at each server. Those that are not there yet are awaited in the background. */
  static async open(settings: BackendSettings, log: Logger): Promise<Backend> {
    const backend = new Backend(settings, log);
    await backend.#sharedMemory.open();
    const refusing = (await backend.probe()).find(
      (server) => !server.outage && server.sharedMemoryRefusal,
    );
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
      : [...this.#servers].some(({ up }) => up);
  }

  get sharesMemory(): boolean {
    return this.#sharedMemory.usable;
  }

  /** Asks every server now. */
  async probe(): Promise<ServerReport[]> {
    await Promise.all([...this.#servers].map((server) => server.probe()));
    return [...this.#servers].map(({ address, identity, outage, regions }) => ({
      address,
      name: identity?.name,
      version: identity?.version,
      outage,
      sharedMemoryRefusal: regions.refusal,
    }));
  }

  async model(wanted: ModelName): Promise<Model> {
    return (await this.#catalog.find(wanted)).model;
  }

  /** Reads the metadata anew. If nothing changed, the result is the object that it was before. */
  async rereadModel(wanted: ModelName): Promise<Model> {
    return (await this.#catalog.reread(wanted)).model;
  }

  async isReady({ name, version }: ModelName): Promise<boolean> {
    const answers = await Promise.allSettled(
      this.#upServers().map((server) => server.ask(service.modelReady, { name, version })),
    );
    return answers.some((answer) => answer.status === 'fulfilled' && answer.value.ready);
  }

  async infer(
    model: Model,
    request: InferRequest,
    options: CallOptions,
  ): Promise<InferResponse & { serverName: string }> {
    const { servers } = await this.#catalog.find(model);
    const server = servers.reduce((idlest, other) => (other.load < idlest.load ? other : idlest));
    const response = await inferOn(server, this.#sharedMemory, { model, request, options });
    if (model.currentVersion && response.modelVersion !== model.currentVersion)
      this.#catalog.doubt(model);
    return { ...response, serverName: server.identity?.name ?? '' };
  }

  async stream(
    model: Model,
    request: InferRequest,
    signal: AbortSignal,
  ): Promise<{ responses: Responses; serverName: string }> {
    const { servers } = await this.#catalog.find(model);
    const server = servers.reduce((idlest, other) => (other.load < idlest.load ? other : idlest));
    const responses = streamOn(server, model, request, signal);
    return { responses, serverName: server.identity?.name ?? '' };
  }

  async close(): Promise<void> {
    this.slots.close();
    await this.#sharedMemory.close();
    for (const server of this.#servers) server.close();
  }

  #upServers(): Server[] {
    const servers = [...this.#servers];
    const up = servers.filter((server) => server.up);
    if (up.length > 0) return up;
    throw new ConchError('backend_unavailable', servers[0]?.outage ?? 'There is no backend.', {
      retryAfterSeconds: 1,
    });
  }
}
