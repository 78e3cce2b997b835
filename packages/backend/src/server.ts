import { ConchError, type Logger } from '@conch/core';
import { status } from '@grpc/grpc-js';
import { Channel } from './channel.ts';
import { backendError, failedWith } from './errors.ts';
import {
  type ServerMetadataResponse,
  GRPCInferenceServiceService as service,
} from './generated/inference.ts';
import { Http2Channel } from './http2/channel.ts';
import type { Security } from './security.ts';
import { Regions } from './shared-memory/regions.ts';
import type { Method, Transport } from './transport.ts';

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

/** One inference server: its connections, and whether it is answering. */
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
  #channel: Channel;
  #http2Channels: Http2Channel[];
  #turn = 0;
  #initialized = false;
  #probe: Promise<void> | undefined;
  #timer: NodeJS.Timeout | undefined;
  #reported: boolean | undefined;
  #closed = false;

  constructor(address: string, options: ServerOptions) {
    this.address = address;
    this.#options = options;
    this.#channel = this.#openChannel();
    this.#http2Channels = Array.from(
      { length: options.connections },
      () => new Http2Channel(address, options.security),
    );
  }

  get up(): boolean {
    return this.outage === undefined && !this.retired;
  }

  /** Calls that depend on each other must all use this: behind a load balancer, another connection may reach another server. */
  get channel(): Transport {
    return this.#channel;
  }

  /** For large tensors and tokens. */
  nextHttp2Channel(): Http2Channel {
    this.#turn = (this.#turn + 1) % this.#http2Channels.length;
    return this.#http2Channels[this.#turn] as Http2Channel;
  }

  ask<Request, Response>(method: Method<Request, Response>, request: Request): Promise<Response> {
    return this.#channel.call(method, request, { deadline: Date.now() + metadataTimeoutMs });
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
    for (const transport of this.#transports) transport.close(reason);
  }

  get #transports(): Transport[] {
    return [this.#channel, ...this.#http2Channels];
  }

  async #check(isSecondTry = false): Promise<void> {
    const transports = this.#transports;
    const answersBefore = transports.map(({ answers }) => answers);
    const deadline = Date.now() + probeTimeoutMs;
    const probes = transports.map((each) => each.call(service.serverLive, {}, { deadline }));
    // On a saturated link the probe can be late while real answers keep arriving.
    const findSilent = () => transports.filter(({ answers }, at) => answers === answersBefore[at]);
    try {
      const answers = await Promise.all(probes);
      if (!answers.every(({ live }) => live))
        throw new ConchError('backend_unavailable', 'The backend says that it is not live.');
      if (!this.#initialized) await this.#initialize();
      void this.regions.noteAnswer();
    } catch (error) {
      if (this.#closed) return;
      this.regions.noteSilence();
      if (!isTimeout(error)) {
        const outage = backendError(error).message;
        this.#markDown(outage);
        // A connection can miss its server's end, and would keep its calls until their deadlines.
        for (const [at, probe] of probes.entries())
          probe.catch((late: unknown) => {
            const stuck = findSilent().filter((each) => each === transports[at]);
            if (isTimeout(late) && !this.#closed) this.#replace(stuck, outage);
          });
        return;
      }
      const silent = findSilent();
      const othersAnswer = silent.length < transports.length;
      // The delay may be Conch's own, and failing the last server's calls helps none of them.
      const inDoubt = othersAnswer || Date.now() > deadline + stallMs || this.#options.isLast(this);
      if (this.up && silent.length === 0) return;
      if (this.up && inDoubt && !isSecondTry) return this.#check(true);

      const outage = `The backend has not answered for ${((isSecondTry ? 2 : 1) * probeTimeoutMs) / 1000} s.`;
      if (this.up && othersAnswer) {
        this.#options.log.warn({ backend: this.address }, 'A silent connection is replaced');
        return this.#replace(silent, outage);
      }
      this.#markDown(outage);
      this.#replace(transports, outage);
    }
  }

  #markDown(outage: string): void {
    this.#initialized = false;
    this.#report(outage);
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
  #replace(silent: Transport[], outage: string): void {
    if (silent.includes(this.#channel)) {
      this.#channel = this.#openChannel();
      this.#initialized = false;
    }
    this.#http2Channels = this.#http2Channels.map((channel) =>
      silent.includes(channel) ? new Http2Channel(this.address, this.#options.security) : channel,
    );
    const reason = new ConchError('backend_unavailable', outage, { retryAfterSeconds: 1 });
    for (const transport of silent) transport.close(reason);
  }

  #openChannel(): Channel {
    return new Channel(this.address, this.#options.security, () => {
      this.#initialized = false;
      void this.probe();
    });
  }
}

function isTimeout(error: unknown): boolean {
  return failedWith(error, status.DEADLINE_EXCEEDED);
}
