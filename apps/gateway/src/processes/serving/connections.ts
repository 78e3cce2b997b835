import { Server, type Socket } from 'node:net';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { ConchError } from '@conch/core';
import type { FastifyInstance, FastifyReply } from 'fastify';

/** The open connections of a server, and the replies that are under way on them. */
export class Connections {
  /** A connection has more than one reply only if its caller pipelines. */
  readonly #open = new Map<Socket, Set<FastifyReply>>();
  /** When any of them last opened or finished a reply, from `performance.now()`. */
  #usedAt = 0;
  #server: Server | undefined;
  #accepted = 0;
  #closing = false;

  /** Must come before any hook that may answer a request. */
  watch(app: FastifyInstance): void {
    this.#server = app.server.on('connection', (socket: Socket) => {
      this.#open.set(socket, new Set());
      this.#usedAt = performance.now();
      this.#accepted++;
      socket.once('close', () => this.#open.delete(socket));
    });
    app.addHook('onRequest', (request, reply, done) => {
      const replies = this.#open.get(request.raw.socket)?.add(reply);
      reply.raw.on('close', () => {
        replies?.delete(reply);
        this.#usedAt = performance.now();
      });
      if (this.#closing) closeAfter(reply);
      done();
    });
  }

  get count(): number {
    return this.#open.size;
  }

  get replies(): FastifyReply[] {
    return [...this.#open.values()].flatMap((replies) => [...replies]);
  }

  /** Closing a port resets the connections in its backlog, and each turn of the loop takes only one. */
  async acceptWaiting(deadline: number): Promise<void> {
    for (let before = -1; before !== this.#accepted && performance.now() < deadline; ) {
      before = this.#accepted;
      await nextTurn();
    }
  }

  /** Takes no new connection, and tells each caller in its next reply to open another. */
  beginClosing(): void {
    if (this.#closing) return;
    this.#closing = true;
    // An HTTP server's own close would also drop idle connections, and any request on its way there.
    Server.prototype.close.call(this.#server);
    for (const replies of this.#open.values()) {
      const last = [...replies].at(-1);
      if (last) closeAfter(last);
    }
  }

  /** Only once all are quiet, since a client's pool may reuse an idle connection at any moment. */
  closeIdle(quietMs: number): void {
    if (performance.now() - this.#usedAt < quietMs) return;
    for (const [socket, replies] of this.#open) if (replies.size === 0) socket.destroy();
  }

  abortWork(reason: ConchError): void {
    for (const { request } of this.replies) request.scope?.abort(reason);
  }

  /** Sends RST, since a client could take a FIN for the end of a complete reply. */
  resetAll(): void {
    for (const socket of this.#open.keys()) if (!socket.destroyed) socket.resetAndDestroy();
  }
}

function closeAfter({ raw }: FastifyReply): void {
  if (!raw.headersSent) raw.setHeader('connection', 'close');
}
