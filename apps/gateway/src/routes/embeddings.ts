import {
  type EmbedTextReply,
  embeddingReply,
  embeddingRequest,
  embedTextReply,
  embedTextRequest,
} from '@conch/core/api';
import {
  inWorker,
  readEmbeddingRequest,
  readEmbedTextRequest,
  type TextEmbedding,
  TextError,
  writeEmbeddingReply,
  writeWithEmbedding,
} from '@conch/pipeline';
import { normOf } from '@conch/text/embed';
import type { FastifyInstance } from 'fastify';
import { type Admitted, admitted } from '../http/admitted.ts';
import { elapsedMs } from '../http/lifecycle.ts';
import { jsonSchema, replies } from '../http/openapi.ts';
import type { Services } from '../services.ts';

/** A body, or a reply's vectors, of this size is handled in less time than a thread hop takes. */
const inlineBytes = 32 * 1024;

export function embeddingRoutes(app: FastifyInstance, services: Services): void {
  const tags = ['Text'];
  app.post(
    '/v1/embeddings',
    {
      schema: {
        tags,
        summary: 'Embed texts, as OpenAI does',
        body: jsonSchema(embeddingRequest, 'input'),
        response: replies(embeddingReply),
      },
    },
    admitted(services, (call) => embedMany(call, services)),
  );

  const schema = {
    tags,
    summary: 'Embed one text, as OpenProcessor does',
    body: jsonSchema(embedTextRequest, 'input'),
    response: replies(embedTextReply),
  };
  const handler = admitted(services, (call) => embedOne(call, services));
  for (const path of ['/v1/embed/text', '/embed/text'])
    app.post(path, { schema, config: { dialect: 'openprocessor' } }, handler);
}

async function embedMany(call: Admitted, { pipeline, settings }: Services): Promise<Buffer> {
  const { scope } = call;
  const body = await call.upload.read();
  const request = await (body.length <= inlineBytes
    ? readEmbeddingRequest(body)
    : inWorker(pipeline, scope, 'encode', (work) => work('readEmbeddingRequest', body)));
  const model = pipeline.model('embed', request.model, call.request.caller);
  const texts =
    'texts' in request
      ? request.texts
      : await inWorker(pipeline, scope, 'encode', (work) =>
          work('decodeCl100k', request.tokenLists, settings.limits.body),
        );

  const { answer } = await model.run({ texts, dimensions: request.dimensions }, scope);
  const vectorBytes = answer.reduce((sum, { vector }) => sum + vector.byteLength, 0);
  const format = request.encoding_format;
  const json = await (vectorBytes <= inlineBytes
    ? writeEmbeddingReply(answer, model.name, format)
    : inWorker(pipeline, scope, 'decode', (work) =>
        work('writeEmbeddingReply', answer, model.name, format),
      ));
  // Packed floats are noise to gzip, which could only win back the quarter that base64 adds.
  if (format === 'base64') call.reply.header('cache-control', 'no-transform');
  return jsonReply(call, answer, json);
}

async function embedOne(call: Admitted, { pipeline }: Services): Promise<Buffer> {
  const { scope } = call;
  const body = await call.upload.read();
  const small = body.length <= inlineBytes;
  const query = call.request.query as object;
  const { text, model, use_cache } = await (small
    ? readEmbedTextRequest(body, query)
    : inWorker(pipeline, scope, 'encode', (work) =>
        work('readEmbedTextRequest', body, { ...query }),
      ));
  if (!use_cache) scope.useCache = false;

  const { answer } = await pipeline
    .model('embed', model, call.request.caller)
    .run({ texts: [text] }, scope)
    .catch((error: unknown) => {
      throw error instanceof TextError ? error.at(0, 'text') : error;
    });
  const [{ vector }] = answer as [TextEmbedding];
  const fields: Omit<EmbedTextReply, 'embedding'> = {
    embedding_norm: normOf(vector),
    text,
    status: 'success',
    total_time_ms: elapsedMs(call.request),
    request_id: call.request.id,
  };
  const json = await (small
    ? writeWithEmbedding(fields, vector)
    : inWorker(pipeline, scope, 'decode', (work) => work('writeWithEmbedding', fields, vector)));
  return jsonReply(call, answer, json);
}

function jsonReply({ reply }: Admitted, answer: TextEmbedding[], json: Uint8Array): Buffer {
  // A count, because a list of indexes could outgrow a proxy's header buffer.
  const truncated = answer.filter((embedding) => embedding.truncated).length;
  if (truncated > 0) reply.header('x-truncated-inputs', truncated);
  reply.type('application/json; charset=utf-8');
  return Buffer.from(json.buffer, json.byteOffset, json.byteLength);
}
