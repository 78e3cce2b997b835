import { invalidParam, quote } from '@conch/core';
import type { FastifyReply } from 'fastify';
import Negotiator from 'negotiator';

/** The forms that an answer can take, under the names that `?format=` uses. */
export const mediaTypes = {
  json: 'application/json',
  jsonl: 'application/jsonl',
  sse: 'text/event-stream',
  csv: 'text/csv',
  parquet: 'application/vnd.apache.parquet',
  npy: 'application/x-npy',
  png: 'image/png',
  jpeg: 'image/jpeg',
  webp: 'image/webp',
} as const;

export type Format = keyof typeof mediaTypes;

/**
 * The form that `?format=` names, or else the one that `Accept` ranks highest. `offers` is in the
 * route's order of preference, and a caller who asks for none of them gets the first.
 */
export function chooseFormat<Offer extends Format>(
  reply: FastifyReply,
  offers: readonly [Offer, ...Offer[]],
): Offer {
  const { query, headers } = reply.request;
  const { format } = query as { format?: unknown };
  if (format !== undefined && format !== '') return namedFormat(format, offers);

  varyBy(reply, 'Accept');
  const { accept = '*/*' } = headers;
  // Browsers and Java list HTML and image types by default, without wanting a picture from an API.
  if (accept === '*/*' || accept.includes('text/html')) return offers[0];
  const best = new Negotiator({ headers }).mediaType(offers.map((offer) => mediaTypes[offer]));
  return offers.find((offer) => mediaTypes[offer] === best) ?? offers[0];
}

export function varyBy(reply: FastifyReply, header: string): void {
  const earlier = reply.getHeader('vary');
  reply.header('vary', earlier ? `${earlier}, ${header}` : header);
}

function namedFormat<Offer extends Format>(format: unknown, offers: readonly Offer[]): Offer {
  const named = offers.find((offer) => offer === (format === 'jpg' ? 'jpeg' : format));
  if (named) return named;
  throw invalidParam('format', `expected one of ${offers.join(', ')}, but got ${quote(format)}.`);
}
