import { InputError } from '@conch/pipeline';
import { resultJson } from '@conch/tasks';
import embed, { type TextEmbedding } from '@conch/tasks/embed/run';
import embedImage from '@conch/tasks/embed-image/run';
import { normOf } from '@conch/text/embed';
import type { FastifyInstance } from 'fastify';
import { addRoute } from '../http/add-route.ts';
import { type Admitted, admitted } from '../http/admitted.ts';
import { receiptFor } from '../http/lifecycle.ts';
import { jsonSchema, photoRequest, replies } from '../http/openapi.ts';
import { parseOptions } from '../http/options.ts';
import { readPhotoRequest } from '../http/photo-request.ts';
import { noteEmbeddings } from '../openai/embeddings.ts';
import type { Services } from '../services.ts';
import { embedBoxesOptions, embedBoxesReply, embedTextReply, embedTextRequest } from './schemas.ts';
import { readText } from './steps.ts';

export function embedRoutes(app: FastifyInstance, services: Services): void {
  addRoute(app, {
    path: '/v1/embed/boxes',
    summary: 'Embed parts of a photo',
    openProcessor: true,
    schema: {
      tags: ['Images'],
      ...photoRequest(embedBoxesOptions),
      response: replies(embedBoxesReply),
    },
    handler: admitted(services, (call) => embedBoxes(call, services)),
  });
  addRoute(app, {
    path: '/v1/embed/text',
    summary: 'Embed one text',
    openProcessor: true,
    schema: {
      tags: ['Text'],
      body: jsonSchema(embedTextRequest, 'input'),
      response: replies(embedTextReply),
    },
    handler: admitted(services, (call) => embedText(call, services)),
  });
}

async function embedBoxes(call: Admitted, { pipeline }: Services): Promise<object> {
  const { request, scope } = call;
  const { photo, options } = await readPhotoRequest(call, pipeline);
  const { model, use_cache, boxes } = parseOptions(embedBoxesOptions, options);
  if (!use_cache) scope.useCache = false;
  const encoder = pipeline.model(embedImage, model, request.caller);
  const { answers, origin } = await encoder.run([photo], { boxes }, scope);
  return {
    boxes: boxes.map((box, index) => ({ box, embedding: [...(answers[0]?.[index] ?? [])] })),
    num_boxes: boxes.length,
    model: origin,
    status: 'success',
    ...receiptFor(request),
  };
}

async function embedText(
  { request, reply, scope, upload }: Admitted,
  { pipeline }: Services,
): Promise<string> {
  const body = await upload.read();
  const query = { ...(request.query as object) };
  const given = await pipeline.pool.run(scope, readText, [body, query], body.length);
  if (!given.use_cache) scope.useCache = false;
  const { answers } = await pipeline
    .model(embed, given.model, request.caller)
    .run([given.text], {}, scope)
    .catch((error: unknown) => {
      throw error instanceof InputError ? error.at(0, 'text') : error;
    });
  noteEmbeddings(reply, answers);
  const [{ vector: embedding }] = answers as [TextEmbedding];
  const fields = { embedding, embedding_norm: normOf(embedding), text: given.text };
  return resultJson({ ...fields, status: 'success', ...receiptFor(request) });
}
