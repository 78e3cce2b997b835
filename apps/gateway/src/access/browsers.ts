import { isIP } from 'node:net';
import { ConchError, quote } from '@conch/core';
import type { Settings } from '@conch/core/settings';
import cors from '@fastify/cors';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { isLoopback } from './exposure.ts';

/** `rules` is asked for each request, because a reload replaces them. */
export function applyCors(app: FastifyInstance, rules: () => BrowserRules): void {
  void app.register(cors, {
    origin: (origin, done) => done(null, origin !== undefined && rules().lists(origin)),
    // The wildcards hold for requests without cookies, and Conch allows no others.
    methods: '*',
    exposedHeaders: '*',
    // Chromium's limit, in seconds.
    maxAge: 7200,
    // Its refusal would be plain text, unlike every other error.
    strictPreflight: false,
  });
}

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

  /** Without keys, any page that the user opens could post a form here, or rebind its name to here. */
  refuseForeignPage({ headers: { host, origin } }: FastifyRequest): void {
    if (this.#checksHost && host !== undefined && !this.#answersTo(nameIn(host))) {
      throw new ConchError(
        'foreign_host',
        `Without keys, Conch does not answer to the name ${quote(nameIn(host))}. Add it to allowed_hosts, or set keys.`,
      );
    }
    if (origin === undefined || this.lists(origin)) return;
    const [, page] = origin.split('://');
    if (page && (page === host?.toLowerCase() || this.#hosts.has(nameIn(page)))) return;
    throw new ConchError(
      'foreign_origin',
      `A page from ${quote(origin)} may not call Conch. Add it to cors_origins.`,
    );
  }

  lists(origin: string): boolean {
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
