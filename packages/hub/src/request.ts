import { messageOf, SetupError } from '@conch/core';
import type { Dispatcher, Response } from 'undici';
import { hubEndpoint, hubToken } from './environment.ts';

/** A failure that the same request may get past. */
export class NetworkError extends SetupError {}

const maxRedirects = 10;
let dispatcher: Dispatcher | undefined;

/** Follows redirects by hand, so that the token goes to the hub and never to its file servers. */
export async function get(
  address: string,
  signal: AbortSignal | undefined,
  headers: Record<string, string> = {},
): Promise<Response> {
  // Node's own fetch passes over HTTPS_PROXY.
  const { EnvHttpProxyAgent, fetch } = await import('undici');
  dispatcher ??= new EnvHttpProxyAgent();
  const hub = new URL(hubEndpoint()).origin;
  const token = hubToken();

  let url = new URL(address);
  for (let redirects = 0; redirects <= maxRedirects; redirects++) {
    const credentials = token && url.origin === hub && { authorization: `Bearer ${token}` };
    const response = await fetch(url, {
      headers: { 'user-agent': 'conch', ...headers, ...credentials },
      redirect: 'manual',
      signal: signal ?? null,
      dispatcher,
    }).catch((error: unknown) => {
      signal?.throwIfAborted();
      throw unreachable(url, error);
    });
    const location = response.headers.get('location');
    if (!location || Math.floor(response.status / 100) !== 3) return response;
    await response.body?.cancel();
    url = new URL(location, url);
  }
  throw new SetupError(`${hub} redirects more than ${maxRedirects} times.`);
}

export function unreachable({ origin }: URL, error: unknown): NetworkError {
  const reason = messageOf((error as Error).cause ?? error);
  return new NetworkError(
    `${origin} cannot be reached (${reason}). Check the network, HTTPS_PROXY and HF_ENDPOINT.`,
    { cause: error },
  );
}
