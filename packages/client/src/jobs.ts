import type { Job, JobDeletion, JobEvent, JobList, JobSummary } from '@conch/core/api';
import { ConchClientError, cutShort, errorIn } from './error.ts';
import type { WithMeta } from './meta.ts';
import type { BatchOptions, Stream } from './options.ts';
import type { Reply } from './reply.ts';
import { isPassing, pause } from './retry.ts';
import { type FileFormat, type Row, readFile, readRows } from './rows.ts';
import type { CallOptions, HttpCall, Transport } from './transport.ts';
import { type BatchInput, randomToken, uploadCall } from './upload.ts';

/** About a minute in all, which is time for a gateway to be replaced. */
const reconnectRetries = 10;
const reconnectPauseMs = 500;

interface ResultsOptions extends CallOptions {
  /** False gives the rows that there are now, even of a job that is unfinished or was cancelled. */
  follow?: boolean;
}

export class Jobs {
  readonly #transport: Transport;

  constructor(transport: Transport) {
    this.#transport = transport;
  }

  /** Every attempt carries the same Idempotency-Key, so retries make one job. */
  async create(
    input: BatchInput,
    options: BatchOptions & { idempotencyKey?: string; webhook?: string } = {},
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

  /** Stops the job, and keeps its rows. */
  cancel(id: string, options: CallOptions = {}): Promise<WithMeta<Job>> {
    return this.#transport.json({ ...about(id, '/cancel', options), method: 'POST' });
  }

  /** Cancels an unfinished job, and removes a finished one. A blind repeat could do both. */
  delete(
    id: string,
    options: CallOptions & { force?: boolean } = {},
  ): Promise<WithMeta<JobDeletion>> {
    return this.#transport.json({ ...about(id, '', options), method: 'DELETE', unsafe: true });
  }

  /** Every row in order, waiting for those that are still to come. */
  results<Result = Record<string, unknown>>(
    id: string,
    options: ResultsOptions = {},
  ): Promise<Stream<Row<Result>>> {
    return this.#results(id, options, readRows<Result>);
  }

  /** The results as the bytes of a file. */
  resultsFile(
    id: string,
    options: ResultsOptions & { format: FileFormat },
  ): Promise<Stream<Uint8Array<ArrayBuffer>>> {
    return this.#results(id, options, (reply) => readFile(reply, options.format));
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

  #results<Item>(
    id: string,
    options: ResultsOptions,
    read: (reply: Reply) => AsyncGenerator<Item, JobSummary | undefined>,
  ): Promise<Stream<Item>> {
    return this.#transport.stream(about(id, '/results', options), async function* (reply) {
      const { meta } = reply;
      const status = (yield* read(reply))?.status ?? meta.headers.get('x-job-status');
      if (options.follow === false || (status !== 'failed' && status !== 'cancelled')) return;
      const message = `The job's status is ${status}, so some items have no row.`;
      throw new ConchClientError('job_incomplete', message, { meta });
    });
  }
}

function about(id: string, suffix: string, options: CallOptions): HttpCall {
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
