import { Server, type Socket } from 'node:net';
import type { ConchError } from '@conch/core';
import type { FastifyInstance, FastifyReply } from 'fastify';

interface Connection {
  /** More than one only if the caller pipelines. */
  replies: Set<FastifyReply>;
  /** When it opened or last finished a reply, from `performance.now()`. */
  usedAt: number;
}

/** The open connections of a server, and the replies that are under way on them. */
export class Connections {
  readonly #open = new Map<Socket, Connection>();
  #server: Server | undefined;
  #closing = false;

  /** Must come before any hook that may answer a request. */
  watch(app: FastifyInstance): void {
    this.#server = app.server.on('connection', (socket: Socket) => {
      this.#open.set(socket, { replies: new Set(), usedAt: performance.now() });
      socket.once('close', () => this.#open.delete(socket));
    });
    app.addHook('onRequest', (request, reply, done) => {
      const connection = this.#open.get(request.raw.socket);
      if (this.#closing) makeLast(reply);
      if (connection) {
        connection.replies.add(reply);
        reply.raw.once('close', () => {
          connection.replies.delete(reply);
          connection.usedAt = performance.now();
        });
      }
      done();
    });
  }

  get count(): number {
    return this.#open.size;
  }

  get replies(): FastifyReply[] {
    return [...this.#open.values()].flatMap(({ replies }) => [...replies]);
  }

  /** Takes no new connection, and tells each caller in its next reply to open another. */
  beginClosing(): void {
    if (this.#closing) return;
    this.#closing = true;
    // An HTTP server's own close would also drop idle connections, and any request on its way there.
    Server.prototype.close.call(this.#server);
    for (const { replies } of this.#open.values()) {
      const last = [...replies].at(-1);
      if (last) makeLast(last);
    }
  }

  closeIdle(forMs: number): void {
    const now = performance.now();
    for (const [socket, { replies, usedAt }] of this.#open)
      if (replies.size === 0 && now - usedAt >= forMs) socket.destroy();
  }

  abortWork(reason: ConchError): void {
    for (const { request } of this.replies) request.scope?.abort(reason);
  }

  /** With a reset, since an orderly close can pass for the end of a whole reply. */
  cutOff(): void {
    for (const socket of this.#open.keys()) if (!socket.destroyed) socket.resetAndDestroy();
  }
}

function makeLast({ raw }: FastifyReply): void {
  if (!raw.headersSent) raw.setHeader('connection', 'close');
}
