/** What a reply's status and headers say. */
export interface ReplyMeta {
  status: number;
  requestId: string | undefined;
  /** Milliseconds by phase, and `total`. A stream's cover the time until its first byte. */
  timings: Record<string, number>;
  cache: 'hit' | 'miss' | 'partial' | 'bypass' | undefined;
  retryAfterMs: number | undefined;
  headers: Headers;
}

export type WithMeta<Value> = Value & { readonly meta: ReplyMeta };

export function metaOf({ status, headers }: Response): ReplyMeta {
  const phases = (headers.get('server-timing') ?? '').matchAll(/([\w-]+)[^,]*?;\s*dur=([\d.]+)/g);
  return {
    status,
    requestId: headers.get('x-request-id') ?? undefined,
    timings: Object.fromEntries([...phases].map(([, phase, ms]) => [phase, Number(ms)])),
    cache: (headers.get('x-cache') ?? undefined) as ReplyMeta['cache'],
    retryAfterMs: delayOf(headers.get('retry-after') ?? ''),
    headers,
  };
}

/** `meta` is not enumerable, so a reply that is logged or stored is just what Conch sent. It replaces Cohere's `meta`. */
export function withMeta<Value extends object>(value: Value, meta: ReplyMeta): WithMeta<Value> {
  return Object.defineProperty(value, 'meta', {
    value: meta,
    enumerable: false,
  }) as WithMeta<Value>;
}

/** Conch gives seconds. A proxy may give a date. */
function delayOf(retryAfter: string): number | undefined {
  if (/^[\d.]+$/.test(retryAfter)) return Number.parseFloat(retryAfter) * 1000 || 0;
  const date = Date.parse(retryAfter);
  return Number.isNaN(date) ? undefined : Math.max(0, date - Date.now());
}
