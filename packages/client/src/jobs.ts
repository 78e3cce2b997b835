import type { Job, JobDeletion, JobEvent, JobList } from '@conch/core/api';
import { cutShort, errorIn } from './error.ts';
import type { WithMeta } from './meta.ts';
import type { BatchOptions, Stream } from './options.ts';
import type { Reply } from './reply.ts';
import { isPassing, pause } from './retry.ts';
import { type FileFormat, type Row, readFile, readRows } from './rows.ts';
import type { Call, CallOptions, Transport } from './transport.ts';
import { type BatchInput, randomToken, uploadCall } from './upload.ts';

/** About a minute in all, which is time for a gateway to be replaced. */
const reconnectRetries = 10;
const reconnectPauseMs = 500;

export class Jobs {
  readonly #transport: Transport;

  constructor(transport: Transport) {
    this.#transport = transport;
  }

  /** Every attempt carries the same Idempotency-Key, so retries make one job. */
  async create(
    input: BatchInput,
    options: BatchOptions & { idempotencyKey?: string } = {},
  ): Promise<WithMeta<Job>> {
    const { idempotencyKey = randomToken(), ...rest } = options;
    const headers = { 'idempotency-key': idempotencyKey, ...rest.headers };
    return this.#transport.json(uploadCall('/v1/jobs', input, { ...rest, headers }));
  }

  get(id: string, options: CallOptions = {}): Promise<WithMeta<Job>> {
    return this.#transport.json(about(id, '', options));
  }

  /** One page, newest first. Its `next` is the `after` of the page that follows. */
  list(options: CallOptions & { limit?: number; after?: string } = {}): Promise<WithMeta<JobList>> {
    return this.#transport.json({ method: 'GET', path: '/v1/jobs', options });
  }

  /** Cancels an unfinished job, and removes a finished one. A blind repeat could do both. */
  delete(id: string, options: CallOptions = {}): Promise<WithMeta<JobDeletion>> {
    return this.#transport.json({ ...about(id, '', options), method: 'DELETE', unsafe: true });
  }

  results<Result = Record<string, unknown>>(
    id: string,
    options: CallOptions = {},
  ): Promise<Stream<Row<Result>>> {
    return this.#transport.stream(about(id, '/results', options), readRows<Result>);
  }

  /** The results as the bytes of a file. */
  resultsFile(
    id: string,
    options: CallOptions & { format: FileFormat },
  ): Promise<Stream<Uint8Array<ArrayBuffer>>> {
    const call = about(id, '/results', options);
    return this.#transport.stream(call, (reply) => readFile(reply, options.format));
  }

  /** Progress until the job is finished. A broken connection is resumed where it broke. */
  async *events(
    id: string,
    { lastEventId, ...options }: CallOptions & { lastEventId?: string } = {},
  ): AsyncGenerator<JobEvent> {
    for (let { retries } = options; ; retries ??= reconnectRetries) {
      const headers = { ...options.headers, ...(lastEventId && { 'last-event-id': lastEventId }) };
      const call = about(id, '/events', { ...options, headers, retries });
      const events = await this.#transport.stream(call, readEvents);
      try {
        for await (const event of events) {
          lastEventId = event.id;
          yield event;
        }
        return;
      } catch (error) {
        if (retries === 0 || !isPassing(error)) throw error;
        await pause(reconnectPauseMs, options.signal);
      }
    }
  }

  /** The job, once it is completed, failed or cancelled. */
  async wait(id: string, options: CallOptions = {}): Promise<Job> {
    for await (const { event, data } of this.events(id, options)) if (event === 'done') return data;
    return this.get(id, options);
  }
}

function about(id: string, suffix: string, options: CallOptions): Call {
  return { method: 'GET', path: `/v1/jobs/${encodeURIComponent(id)}${suffix}`, options };
}

async function* readEvents(reply: Reply): AsyncGenerator<JobEvent> {
  // The caller has already had the last event.
  if (reply.meta.status === 204) return;
  for await (const { event, id = '', data } of reply.events()) {
    const job = reply.parse<Job>(data);
    if (event === 'progress' || event === 'done') yield { event, id, data: job };
    if (event === 'done') return;
    const error = event === 'progress' ? undefined : errorIn(job, reply.meta);
    if (error) throw error;
  }
  throw cutShort(reply.meta);
}
