import { ConchError, type Logger } from '@conch/core';
import { status } from '@grpc/grpc-js';
import { type CallOptions, Channel, type Method, type StreamListener } from './channel.ts';
import { backendError, failedWith } from './errors.ts';
import {
  type ServerMetadataResponse,
  GRPCInferenceServiceService as service,
} from './generated/inference.ts';
import type { Security } from './security.ts';
import { Regions } from './shared-memory/regions.ts';

const probeIntervalMs = { up: 1000, down: 250 };
const probeTimeoutMs = 2000;
/** A timeout that is noticed this late shows that Conch itself was held up. */
const stallMs = 250;
/** For metadata and registrations. It outlasts the probes that find a server down. */
const metadataTimeoutMs = 7000;

export interface ServerOptions {
  security: Security;
  connections: number;
  log: Logger;
  /** Runs on each new connection, before the server gets any work. */
  onConnect(server: Server): Promise<void>;
  /** Runs when the server has come, gone, or perhaps restarted. */
  onChange(): void;
  /** Whether no other server is up to take its calls. */
  isLast(server: Server): boolean;
}

/** One inference server: its channel, and whether it is answering. */
export class Server {
  readonly address: string;
  readonly regions = new Regions((method, request) => this.ask(method, request));
  identity: ServerMetadataResponse | undefined;
  /** Why the server counts as down, or undefined while it is up. */
  outage: string | undefined = 'It has not answered yet.';
  /** Inference calls in flight. */
  load = 0;
  /** Set when DNS no longer lists it. It finishes its calls and gets no more. */
  retired = false;
  /** Told of each probe that fails. */
  readonly outageListeners = new Set<(outage: string) => void>();
  readonly #options: ServerOptions;
  #channels: Channel[];
  #turn = 0;
  #initialized = false;
  #answers = 0;
  #probe: Promise<void> | undefined;
  #timer: NodeJS.Timeout | undefined;
  #reported: boolean | undefined;
  #closed = false;

  constructor(address: string, options: ServerOptions) {
    this.address = address;
    this.#options = options;
    this.#channels = this.#openChannels();
  }

  get up(): boolean {
    return this.outage === undefined && !this.retired;
  }

  async call<Request, Response>(
    method: Method<Request, Response>,
    request: Request,
    options: CallOptions,
  ): Promise<Response> {
    const response = await this.#nextChannel().call(method, request, options);
    this.#answers++;
    return response;
  }

  stream<Request, Response>(
    method: Method<Request, Response>,
    request: Request,
    { onMessage, ...rest }: StreamListener<Response>,
  ): () => void {
    return this.#nextChannel().stream(method, request, {
      ...rest,
      onMessage: (response) => {
        this.#answers++;
        onMessage(response);
      },
    });
  }

  ask<Request, Response>(method: Method<Request, Response>, request: Request): Promise<Response> {
    return this.call(method, request, { deadline: Date.now() + metadataTimeoutMs });
  }

  /** Asks the server now whether it lives, and keeps asking from then on. Never rejects. */
  probe(): Promise<void> {
    clearTimeout(this.#timer);
    this.#probe ??= this.#check().finally(() => {
      this.#probe = undefined;
      if (this.#closed) return;
      this.#timer = setTimeout(
        () => void this.probe(),
        probeIntervalMs[this.up ? 'up' : 'down'],
      ).unref();
    });
    return this.#probe;
  }

  retire(): void {
    this.retired = true;
    this.#options.onChange();
    this.#options.log.info({ backend: this.address }, 'The backend has left DNS');
  }

  close(): void {
    this.#closed = true;
    clearTimeout(this.#timer);
    const reason = new ConchError(
      'backend_unavailable',
      'Conch has closed its channel to the backend.',
    );
    for (const channel of this.#channels) channel.close(reason);
  }

  async #check(isSecondTry = false): Promise<void> {
    const answersBefore = this.#answers;
    const deadline = Date.now() + probeTimeoutMs;
    try {
      const answers = await Promise.all(
        this.#channels.map((channel) => channel.call(service.serverLive, {}, { deadline })),
      );
      if (!answers.every(({ live }) => live))
        throw new ConchError('backend_unavailable', 'The backend says that it is not live.');
      if (!this.#initialized) await this.#initialize();
      void this.regions.noteAnswer();
    } catch (error) {
      if (this.#closed) return;
      const silent = failedWith(error, status.DEADLINE_EXCEEDED);
      this.regions.noteSilence();
      if (silent && this.up) {
        // On a saturated link the probe can be late while real answers keep arriving.
        if (this.#answers > answersBefore) return;
        // The delay may be Conch's own, and failing the last server's calls helps none of them.
        const inDoubt = Date.now() > deadline + stallMs || this.#options.isLast(this);
        if (inDoubt && !isSecondTry) return this.#check(true);
      }
      this.#initialized = false;
      this.#report(
        silent
          ? `The backend has not answered for ${((isSecondTry ? 2 : 1) * probeTimeoutMs) / 1000} s.`
          : backendError(error).message,
      );
      if (silent) this.#replaceChannels();
    }
  }

  async #initialize(): Promise<void> {
    this.#initialized = true;
    this.identity = await this.ask(service.serverMetadata, {});
    await this.#options.onConnect(this);
    this.#report(undefined);
  }

  #report(outage: string | undefined): void {
    const changed = this.#reported !== (outage === undefined);
    this.outage = outage;
    this.#reported = outage === undefined;
    if (changed || this.#reported) this.#options.onChange();
    if (outage) for (const listener of this.outageListeners) listener(outage);
    if (!changed) return;
    const { log } = this.#options;
    if (outage)
      log.warn({ backend: this.address }, `${outage.replace(/\.$/, '')}. Conch keeps trying.`);
    else
      log.info({ backend: this.address, server: this.identity?.name }, 'Connected to the backend');
  }

  /** A host that vanishes sends no reset, and TCP would take many minutes to give up on it. */
  #replaceChannels(): void {
    const silent = this.#channels;
    this.#channels = this.#openChannels();
    const reason = new ConchError('backend_unavailable', this.outage as string, {
      retryAfterSeconds: 1,
    });
    for (const channel of silent) channel.close(reason);
  }

  #openChannels(): Channel[] {
    const { security, connections } = this.#options;
    const onDrop = (): void => {
      this.#initialized = false;
      void this.probe();
    };
    return Array.from({ length: connections }, () => new Channel(this.address, security, onDrop));
  }

  #nextChannel(): Channel {
    this.#turn = (this.#turn + 1) % this.#channels.length;
    return this.#channels[this.#turn] as Channel;
  }
}
