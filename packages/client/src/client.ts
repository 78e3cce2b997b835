import type { HealthReply, ModelList, ModelMetadata, ModelUsage } from '@conch/core/api';
import type { EmbeddingOptions, EmbeddingReply } from '@conch/tasks/embed/contract';
import type { ChatChunk, ChatReply, ChatRequest } from '@conch/tasks/generate/contract';
import { readChunks } from './chat.ts';
import { Jobs } from './jobs.ts';
import { type LogEvent, readLog } from './logs.ts';
import type { WithMeta } from './meta.ts';
import type { BatchOptions, Photo, Stream } from './options.ts';
import { type FileFormat, type Row, readFile, readRows } from './rows.ts';
import type { TaskName, TaskOptions, TaskReply } from './tasks.ts';
import { type CallOptions, type ClientOptions, type HttpCall, Transport } from './transport.ts';
import { type BatchInput, uploadCall } from './upload.ts';

export type Embeddings = Omit<EmbeddingReply, 'data'> & {
  data: (EmbeddingReply['data'][number] & { embedding: number[] })[];
};

type Chat = Omit<ChatRequest, 'stream'> & CallOptions;

export class ConchClient {
  readonly jobs: Jobs;
  readonly #transport: Transport;

  constructor(options: ClientOptions = {}) {
    this.#transport = new Transport(options);
    this.jobs = new Jobs(this.#transport);
  }

  detect(
    photo: Photo,
    options: TaskOptions<'detect'> & CallOptions = {},
  ): Promise<WithMeta<TaskReply<'detect'>>> {
    return this.#transport.json(photoCall('/v1/detect', photo, options));
  }

  classify(
    photo: Photo,
    options: TaskOptions<'classify'> & CallOptions = {},
  ): Promise<WithMeta<TaskReply<'classify'>>> {
    return this.#transport.json(photoCall('/v1/classify', photo, options));
  }

  embedImage(
    photo: Photo,
    options: { model?: string } & CallOptions = {},
  ): Promise<WithMeta<TaskReply<'embed_image'>>> {
    return this.#transport.json(photoCall('/v1/embed/image', photo, options));
  }

  embed(
    input: string | readonly string[],
    options: Omit<EmbeddingOptions, 'encoding_format'> & CallOptions = {},
  ): Promise<WithMeta<Embeddings>> {
    return this.#transport.json(jsonCall('/v1/embeddings', { ...options, input }));
  }

  /** The results are best first. `index` is a document's place in `documents`. */
  rerank(
    query: string,
    documents: readonly (string | object)[],
    options: Omit<TaskOptions<'rerank'>, 'query'> & {
      return_documents?: boolean;
    } & CallOptions = {},
  ): Promise<WithMeta<TaskReply<'rerank'>>> {
    return this.#transport.json(jsonCall('/v2/rerank', { ...options, query, documents }));
  }

  classifyText(
    input: string | readonly string[],
    options: TaskOptions<'classify_text'> & CallOptions = {},
  ): Promise<WithMeta<TaskReply<'classify_text'>>> {
    return this.#transport.json(jsonCall('/v1/classify/text', { ...options, input }));
  }

  chat(request: Chat): Promise<WithMeta<ChatReply>> {
    return this.#transport.json(jsonCall('/v1/chat/completions', { ...request, stream: false }));
  }

  /** The last chunk carries `usage`, if the backend counts tokens. */
  chatStream(request: Chat): Promise<Stream<ChatChunk>> {
    const streamed = { stream_options: { include_usage: true }, ...request, stream: true };
    return this.#transport.stream(jsonCall('/v1/chat/completions', streamed), readChunks);
  }

  /** A model of any task, on a photo or on the JSON that the task's own route takes. */
  run<Task extends TaskName = 'custom'>(
    input: unknown,
    options: TaskOptions<Task> & CallOptions = {},
  ): Promise<WithMeta<TaskReply<Task>>> {
    const isPhoto =
      input instanceof Blob || input instanceof ArrayBuffer || input instanceof Uint8Array;
    if (isPhoto) return this.#transport.json(photoCall('/v1/run', input, options));
    const payload = { body: JSON.stringify(input), contentType: 'application/json' };
    return this.#transport.json({ method: 'POST', path: '/v1/run', options, payload });
  }

  /** How to call each model. */
  tasks(options: CallOptions = {}): Promise<WithMeta<{ data: ModelUsage[] }>> {
    return this.#transport.json({ method: 'GET', path: '/v1/tasks', options });
  }

  /** A row for each item. An item that fails has an `error` in its row, and the rest go on. */
  async batch<Result = Record<string, unknown>>(
    input: BatchInput,
    options: BatchOptions = {},
  ): Promise<Stream<Row<Result>>> {
    return this.#transport.stream(uploadCall('/v1/batch', input, options), readRows<Result>);
  }

  /** The same rows, as the bytes of a file. */
  async batchFile(
    input: BatchInput,
    options: BatchOptions & { format: FileFormat },
  ): Promise<Stream<Uint8Array<ArrayBuffer>>> {
    const call = uploadCall('/v1/batch', input, options);
    return this.#transport.stream(call, (reply) => readFile(reply, options.format));
  }

  models(options: CallOptions = {}): Promise<WithMeta<ModelList>> {
    return this.#transport.json({ method: 'GET', path: '/v1/models', options });
  }

  /** A model's input and output tensors. */
  modelMetadata(model: string, options: CallOptions = {}): Promise<WithMeta<ModelMetadata>> {
    const path = `/v2/models/${encodeURIComponent(model)}`;
    return this.#transport.json({ method: 'GET', path, options });
  }

  /** In Prometheus's text format. */
  metrics(options: CallOptions = {}): Promise<string> {
    return this.#transport.text({ method: 'GET', path: '/metrics', options });
  }

  /** The recent lines and then each new one, until the process that answers stops. For admins. */
  logs(options: CallOptions = {}): Promise<Stream<LogEvent>> {
    return this.#transport.stream({ method: 'GET', path: '/v1/logs', options }, readLog);
  }

  /** An unhealthy Conch answers too, and says why. */
  health(options: CallOptions = {}): Promise<WithMeta<HealthReply>> {
    return this.#transport.json({ method: 'GET', path: '/health', options, answersWith: 503 });
  }
}

function photoCall(path: string, photo: Photo, options: CallOptions): HttpCall {
  const payload = { body: photo as BodyInit, contentType: 'application/octet-stream' };
  return { method: 'POST', path, options, payload };
}

function jsonCall<Fields extends object>(path: string, request: Fields & CallOptions): HttpCall {
  const { signal, retries, cache, headers, ...fields } = request;
  const payload = { body: JSON.stringify(fields), contentType: 'application/json' };
  return { method: 'POST', path, options: { signal, retries, cache, headers }, payload };
}
