import { lookup } from 'node:dns/promises';
import { isIP } from 'node:net';
import { messageOf } from '@conch/core';
import { Server, type ServerOptions } from './server.ts';

const lookupIntervalMs = { found: 5000, failed: 1000 };

/** The servers that the configured addresses stand for. A DNS name stands for all of its addresses. */
export class Fleet {
  /** Includes servers that have left DNS but still have calls to finish. */
  readonly servers = new Set<Server>();
  /** Why a name has no servers, by that name. */
  readonly unresolved = new Map<string, string>();
  readonly #options: ServerOptions;
  readonly #listed = new Map<string, Server[]>();
  readonly #timers = new Map<string, NodeJS.Timeout>();
  #closed = false;

  constructor(options: ServerOptions) {
    this.#options = options;
  }

  async open(targets: readonly string[]): Promise<void> {
    await Promise.all([...new Set(targets)].map((target) => this.#follow(target)));
  }

  close(): void {
    this.#closed = true;
    for (const timer of this.#timers.values()) clearTimeout(timer);
    for (const server of this.servers) server.close();
  }

  async #follow(target: string): Promise<void> {
    const colon = target.lastIndexOf(':');
    const [host, port] = [target.slice(0, colon), target.slice(colon + 1)];
    // localhost has two addresses, but they are one machine.
    if (host === 'localhost' || host.startsWith('[') || isIP(host))
      return this.#list(target, [target], undefined);

    let intervalMs = lookupIntervalMs.found;
    try {
      const addresses = await addressesOf(host);
      this.unresolved.delete(target);
      this.#list(
        target,
        addresses.map((address) => `${address}:${port}`),
        host,
      );
    } catch (error) {
      // The servers that are known stay: DNS failing does not mean that they have.
      intervalMs = lookupIntervalMs.failed;
      if (!this.#listed.has(target))
        this.#noteUnresolved(target, `The backend's name cannot be resolved: ${messageOf(error)}`);
    }
    if (!this.#closed)
      this.#timers.set(target, setTimeout(() => void this.#follow(target), intervalMs).unref());
  }

  #list(target: string, addresses: string[], host: string | undefined): void {
    if (this.#closed) return;
    const before = this.#listed.get(target) ?? [];
    const now = addresses.map(
      (address) => before.find((server) => server.address === address) ?? this.#add(address, host),
    );
    this.#listed.set(target, now);
    for (const server of before) if (!now.includes(server)) server.retire();
    for (const server of this.servers) {
      // Not in the round that retires it, so that calls on their way to it have arrived.
      if (server.retired && server.load === 0 && !before.includes(server)) {
        this.servers.delete(server);
        // It may live on, and would keep every slot's memory mapped.
        void server.regions.unregisterAll().then(() => server.close());
      }
    }
  }

  #add(address: string, host: string | undefined): Server {
    const { security } = this.#options;
    const server = new Server(address, {
      ...this.#options,
      security: { ...security, serverName: security.serverName ?? host },
    });
    this.servers.add(server);
    void server.probe();
    return server;
  }

  #noteUnresolved(target: string, reason: string): void {
    if (!this.unresolved.has(target))
      this.#options.log.warn({ backend: target }, `${reason}. Conch keeps trying.`);
    this.unresolved.set(target, reason);
  }
}

/** A name with both kinds of address lists each server twice, so IPv6 counts only on its own. */
async function addressesOf(host: string): Promise<string[]> {
  const all = await lookup(host, { all: true });
  const version4 = all.filter(({ family }) => family === 4).map(({ address }) => address);
  return [...new Set(version4.length > 0 ? version4 : all.map(({ address }) => `[${address}]`))];
}
