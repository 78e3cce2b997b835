import { isIP } from 'node:net';
import { ConchError, quote } from '@conch/core';
import type { Settings } from '@conch/core/settings';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { varyBy } from '../http/negotiate.ts';
import { isLoopback } from './exposure.ts';

/** Chromium keeps a preflight's answer no longer than this. */
const preflightSeconds = 7200;

/** Which web pages may call Conch. */
export class BrowserRules {
  readonly #origins: ReadonlySet<string>;
  readonly #hosts: ReadonlySet<string>;
  /** Beyond loopback Conch goes by names that it cannot know, unless they are listed. */
  readonly #checksHost: boolean;

  constructor({ host, allowed_hosts, cors_origins }: Settings) {
    this.#origins = new Set(cors_origins);
    this.#hosts = new Set(allowed_hosts);
    this.#checksHost = isLoopback(host) || allowed_hosts.length > 0;
  }

  /** Sets the CORS headers, which errors and streams then keep. True if it answered a preflight. */
  applyCors({ method, headers }: FastifyRequest, reply: FastifyReply): boolean {
    if (this.#origins.size === 0) return false;
    varyBy(reply, 'Origin');
    if (headers.origin === undefined || !this.#lists(headers.origin)) return false;
    reply.header('access-control-allow-origin', headers.origin);
    if (method !== 'OPTIONS' || headers['access-control-request-method'] === undefined) {
      // The wildcard holds for requests without cookies, and Conch allows no others.
      reply.header('access-control-expose-headers', '*');
      return false;
    }
    varyBy(reply, 'Access-Control-Request-Headers');
    void reply
      .status(204)
      .header('access-control-allow-methods', '*')
      // Here a wildcard would leave out Authorization.
      .header('access-control-allow-headers', headers['access-control-request-headers'] ?? '')
      .header('access-control-max-age', preflightSeconds)
      .send();
    return true;
  }

  /** Without keys, any page that the user opens could post a form here, or rebind its name to here. */
  refuseForeignPage({ headers: { host, origin } }: FastifyRequest): void {
    if (this.#checksHost && host !== undefined && !this.#answersTo(nameIn(host))) {
      throw new ConchError(
        'foreign_host',
        `Without keys, Conch does not answer to the name ${quote(nameIn(host))}. Add it to allowed_hosts, or set keys.`,
      );
    }
    if (origin === undefined || this.#lists(origin)) return;
    const [, page] = origin.split('://');
    if (page && (page === host?.toLowerCase() || this.#hosts.has(nameIn(page)))) return;
    throw new ConchError(
      'foreign_origin',
      `A page from ${quote(origin)} may not call Conch. Add it to cors_origins.`,
    );
  }

  #lists(origin: string): boolean {
    return this.#origins.has(origin) || this.#origins.has('*');
  }

  /** No one can rebind an address, or a name that browsers never look up. */
  #answersTo(name: string): boolean {
    return (
      name === 'localhost' ||
      isIP(name) !== 0 ||
      name.endsWith('.localhost') ||
      this.#hosts.has(name)
    );
  }
}

/** A Host header without its port and brackets. */
function nameIn(host: string): string {
  const name = host.replace(/:\d*$/, '').toLowerCase();
  return name.startsWith('[') ? name.slice(1, -1) : name;
}
