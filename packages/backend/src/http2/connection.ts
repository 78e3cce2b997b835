import {
  type ClientHttp2Session,
  type ClientHttp2Stream,
  connect,
  type OutgoingHttpHeaders,
} from 'node:http2';
import { connect as connectTcp, isIP, type Socket } from 'node:net';
import { checkServerIdentity, connect as connectTls } from 'node:tls';
import type { Security } from '../security.ts';
import { windowBytes } from '../transport.ts';

/** HTTP/2 numbers a connection's streams up to 2^31. */
const lastStreamId = 2 ** 31 - 2 ** 16;
/** The default would cut each read from the socket into four events. */
const frameBytes = 1024 * 1024;
const flushTimeoutMs = 10_000;

/** One socket and its HTTP/2 session. It takes calls until either side begins to close it. */
export class Connection {
  readonly #socket: Socket;
  readonly #session: ClientHttp2Session;
  #error: NodeJS.ErrnoException | undefined;
  #streams = 0;
  #closed = false;
  /** Those who wait for the flush that is under way, and those who came too late for it. */
  #flushing: (() => void)[] = [];
  #nextFlush: (() => void)[] = [];

  constructor(address: string, security: Security, onClose: () => void) {
    const socket = openSocket(address, security);
    const session = connect(`${security.tls ? 'https' : 'http'}://${address}`, {
      createConnection: () => socket,
      settings: { enablePush: false, initialWindowSize: windowBytes, maxFrameSize: frameBytes },
      // Node counts tensors that wait to be sent, and past 10 MB would refuse the server's answers.
      maxSessionMemory: 2 ** 31,
    });
    const onError = (error: Error): void => {
      this.#error ??= error;
    };
    session.on('error', onError).once('connect', () => {
      if (!session.destroyed) session.setLocalWindowSize(windowBytes);
    });
    socket.prependListener('error', onError).once('close', () => {
      this.#closed = true;
      for (const resolve of [...this.#flushing, ...this.#nextFlush]) resolve();
      onClose();
    });
    this.#socket = socket;
    this.#session = session;
  }

  get takesCalls(): boolean {
    return !this.#session.closed && this.failure === undefined;
  }

  /** Why the connection is gone, if it is. */
  get failure(): string | undefined {
    if (!this.#session.destroyed && !this.#socket.destroyed) return undefined;
    return this.#error?.message || this.#error?.code || 'Connection dropped';
  }

  /** The process stays alive only while a stream is open. */
  request(headers: OutgoingHttpHeaders): ClientHttp2Stream {
    const stream = this.#session.request(headers);
    if (this.#streams++ === 0) this.#socket.ref();
    if ((stream.id ?? 0) > lastStreamId) this.#session.close();
    return stream.on('close', () => {
      if (--this.#streams === 0) this.#socket.unref();
    });
  }

  /**
   * Resolves when the socket has let go of all that it was given so far. Node does not tell that
   * for a stream that closed in mid-write, so the proof is the server's answer to a later frame.
   */
  flushed(): Promise<void> {
    if (this.#closed) return Promise.resolve();
    return new Promise((resolve) => {
      this.#nextFlush.push(resolve);
      if (this.#flushing.length === 0) this.#flush();
    });
  }

  /** Node alone would wait until a frozen server had taken what is left to send. */
  destroy(): void {
    this.#session.destroy();
    this.#socket.destroy();
  }

  #flush(): void {
    this.#flushing = this.#nextFlush.splice(0);
    if (this.#flushing.length === 0) return;
    const timer = setTimeout(() => this.destroy(), flushTimeoutMs).unref();
    if (this.#session.destroyed) return;
    // Not a PING, for which Triton hangs up.
    this.#session.settings({ enablePush: false }, (error) => {
      if (error) return;
      clearTimeout(timer);
      for (const resolve of this.#flushing) resolve();
      this.#flush();
    });
  }
}

function openSocket(address: string, { tls, serverName }: Security): Socket {
  const colon = address.lastIndexOf(':');
  const host = address.slice(0, colon).replace(/^\[|\]$/g, '');
  const port = Number(address.slice(colon + 1));
  if (!tls) return connectTcp({ host, port });
  const name = serverName ?? host;
  return connectTls({
    host,
    port,
    secureContext: tls,
    ALPNProtocols: ['h2'],
    rejectUnauthorized: true,
    servername: isIP(name) ? undefined : name,
    checkServerIdentity: (_host, certificate) => checkServerIdentity(name, certificate),
  });
}
