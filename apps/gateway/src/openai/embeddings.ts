import type { ServedModel } from '@conch/pipeline';
import { embeddingReply, embeddingRequest } from '@conch/tasks/embed/contract';
import embed, { type TextEmbedding } from '@conch/tasks/embed/run';
import type { FastifyInstance, FastifyReply } from 'fastify';
import { type Admitted, admitted } from '../http/admitted.ts';
import { jsonSchema, replies } from '../http/openapi.ts';
import type { Services } from '../services.ts';
import { decodeTokens, readRequest, writeReply } from './embedding-steps.ts';

export function embeddingRoutes(app: FastifyInstance, services: Services): void {
  const schema = {
    tags: ['Text'],
    summary: 'Embed texts, as OpenAI does',
    body: jsonSchema(embeddingRequest, 'input'),
    response: replies(embeddingReply),
  };
  const handler = admitted(services, (call) => answerEmbeddings(call, services));
  app.post('/v1/embeddings', { schema }, handler);
}

export async function answerEmbeddings(
  { request: { caller }, reply, scope, upload }: Admitted,
  { pipeline, settings }: Services,
  chosen?: ServedModel,
): Promise<Buffer> {
  const { pool } = pipeline;
  const body = await upload.read();
  const { input, options } = await pool.run(scope, readRequest, [body], body.length);
  const model = pipeline.model(embed, chosen?.name ?? options.model, caller);
  const texts =
    'texts' in input
      ? input.texts
      : await pool.run(scope, decodeTokens, [input.tokenLists, settings.limits.body]);

  const { answers } = await model.run(texts, options, scope);

  const format = options.encoding_format;
  const bytes = answers.reduce((sum, { vector }) => sum + vector.byteLength, 0);
  // Base64 is quick enough to write that a worker pays only for a far larger reply.
  const size = format === 'base64' ? bytes / 16 : bytes;
  const json = await pool.run(scope, writeReply, [answers, model.name, format], size);
  // Packed floats are noise to gzip, which could only win back the quarter that base64 adds.
  if (format === 'base64') reply.header('cache-control', 'no-transform');
  noteEmbeddings(reply, answers);
  return Buffer.from(json.buffer, json.byteOffset, json.byteLength);
}

export function noteEmbeddings(reply: FastifyReply, embeddings: TextEmbedding[]): void {
  // A count, because a list of indexes could outgrow a proxy's header buffer.
  const truncated = embeddings.filter((embedding) => embedding.truncated).length;
  if (truncated > 0) reply.header('x-truncated-inputs', truncated);
  reply.type('application/json; charset=utf-8');
}
