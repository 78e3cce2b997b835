import { ConchClientError, errorIn, unexpected } from './error.ts';
import { type WithMeta, withMeta } from './meta.ts';
import { Reply } from './reply.ts';
import { pause, retryDelayMs } from './retry.ts';

export interface ClientOptions {
  /** Conch's address, with the path that a proxy puts before it. Default: http://127.0.0.1:4603. */
  url?: string | undefined;
  apiKey?: string | undefined;
  /** How often a passing failure is tried again. Default: 2. */
  retries?: number | undefined;
}

/** What every call takes, beside its route's own options. */
export interface CallOptions {
  signal?: AbortSignal | undefined;
  retries?: number | undefined;
  /** False bypasses Conch's cache both ways. */
  cache?: boolean | undefined;
  headers?: Record<string, string> | undefined;
}

interface Payload {
  /** A function is called for each attempt, because a stream can be read only once. */
  body: BodyInit | (() => ReadableStream<Uint8Array>);
  contentType?: string | undefined;
}

export interface HttpCall {
  method: 'GET' | 'POST' | 'DELETE';
  path: string;
  /** Those that are not CallOptions go into the query. */
  options: CallOptions;
  payload?: Payload;
  /** Doing it twice differs from doing it once, so only a refusal is tried again. */
  unsafe?: boolean;
  /** An error status whose body is an answer all the same, unless a proxy wrote it. */
  answersWith?: number;
}

/** Sends calls, repeats them where that is safe, and turns failures into errors. */
export class Transport {
  readonly #url: string;
  readonly #authorization: Record<string, string>;
  readonly #retries: number;

  constructor({ url = 'http://127.0.0.1:4603', apiKey, retries = 2 }: ClientOptions) {
    // Neither is quoted in its message: both may hold a secret.
    if (!/^https?:\/\/[^\s/?#@]+(\/[^?#]*)?$/i.test(url) || !URL.canParse(url))
      throw new TypeError("Conch's address must have the form http[s]://HOST[:PORT][/PATH].");
    if (apiKey && !/^[!-~]+$/.test(apiKey.trim()))
      throw new TypeError('An API key may hold only visible ASCII characters.');
    this.#url = url.replace(/(\/v1)?\/*$/, '');
    this.#authorization = apiKey ? { authorization: `Bearer ${apiKey.trim()}` } : {};
    this.#retries = retries;
  }

  json<Value extends object>(call: HttpCall): Promise<WithMeta<Value>> {
    return this.#withRetries(call, async (reply) =>
      withMeta(reply.parse<Value>(await reply.text()), reply.meta),
    );
  }

  text(call: HttpCall): Promise<string> {
    return this.#withRetries(call, (reply) => reply.text());
  }

  /** Resolves once the reply has begun. From then on nothing is repeated. */
  async stream<Item>(
    call: HttpCall,
    read: (reply: Reply) => AsyncGenerator<Item>,
  ): Promise<WithMeta<AsyncGenerator<Item>>> {
    return this.#withRetries(call, (reply) => withMeta(read(reply), reply.meta));
  }

  async #withRetries<Value>(
    call: HttpCall,
    read: (reply: Reply) => Value | Promise<Value>,
  ): Promise<Value> {
    const { signal, retries = this.#retries } = call.options;
    for (let failures = 0; ; failures++) {
      try {
        return await read(await this.#attempt(call));
      } catch (error) {
        const refused = error instanceof ConchClientError && error.meta?.status === 429;
        const mayRepeat = failures < retries && (refused || !call.unsafe);
        const delayMs = mayRepeat ? retryDelayMs(error, failures) : undefined;
        if (delayMs === undefined) throw error;
        await pause(delayMs, signal);
      }
    }
  }

  async #attempt({ method, path, options, payload, answersWith }: HttpCall): Promise<Reply> {
    const { signal, retries: _, cache, headers: extra, ...query } = options;
    const headers = new Headers(this.#authorization);
    if (payload?.contentType) headers.set('content-type', payload.contentType);
    if (cache === false) headers.set('cache-control', 'no-store');
    for (const [name, value] of Object.entries(extra ?? {})) headers.set(name, value);

    const init = { method, headers, signal, ...bodyOf(payload) };
    const response = await fetch(this.#url + path + queryOf(query), init).catch(
      (cause: unknown) => {
        signal?.throwIfAborted();
        const message = `Conch cannot be reached at ${this.#url}: ${rootMessage(cause)}.`;
        throw new ConchClientError('unreachable', message, { cause });
      },
    );
    const reply = new Reply(response, signal);
    if (response.ok || (response.status === answersWith && reply.meta.timings.total !== undefined))
      return reply;
    const text = await reply.text();
    throw errorIn(reply.parse(text), reply.meta) ?? unexpected(text, reply.meta);
  }
}

function bodyOf(payload: Payload | undefined): RequestInit & { duplex?: 'half' } {
  if (typeof payload?.body !== 'function') return { body: payload?.body };
  // Unless redirects are ruled out, Node keeps a copy of all that the stream has sent.
  return { body: payload.body(), duplex: 'half', redirect: 'error', window: null };
}

function queryOf(options: object): string {
  const pairs = Object.entries(options)
    .filter(([, value]) => value !== undefined && value !== null)
    .map(([name, value]) => [name, typeof value === 'string' ? value : JSON.stringify(value)]);
  return pairs.length > 0 ? `?${new URLSearchParams(pairs)}` : '';
}

/** Node says only "fetch failed", and keeps the reason in `cause` or, for each address, in `errors`. */
function rootMessage(error: unknown): string {
  const { cause, errors, message } = error as Partial<AggregateError>;
  const deeper = cause ?? errors?.[0];
  return deeper ? rootMessage(deeper) : (message ?? String(error)).trim().replace(/\.$/, '');
}
