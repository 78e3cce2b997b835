import { parseRequest } from '@conch/core';
import { type DetectReply, detectOptions, detectReply } from '@conch/core/api';
import type { FastifyInstance } from 'fastify';
import { admitted } from '../http/admitted.ts';
import { elapsedMs } from '../http/lifecycle.ts';
import { photoRequest, replies } from '../http/openapi.ts';
import { readPhotoRequest } from '../http/photo-request.ts';
import type { Services } from '../services.ts';

export function detectRoutes(app: FastifyInstance, services: Services): void {
  const { pipeline } = services;
  const handler = admitted(services, async (call): Promise<DetectReply> => {
    const { photo, options: given } = await readPhotoRequest(call, pipeline);
    const options = parseRequest(detectOptions, given);
    const { answer, model } = await pipeline
      .model('detect', options.model)
      .run({ photo, options }, call.scope);
    return {
      detections: answer.detections,
      num_detections: answer.detections.length,
      status: 'success',
      image: answer.image,
      model,
      total_time_ms: elapsedMs(call.request),
      request_id: call.request.id,
    };
  });

  const schema = {
    tags: ['Images'],
    summary: 'Find objects in a photo',
    ...photoRequest(detectOptions),
    response: replies(detectReply),
  };
  const config = { dialect: 'openprocessor' } as const;
  app.post('/v1/detect', { schema, config }, handler);
  app.post(
    '/detect',
    { schema: { ...schema, summary: "The same, at OpenProcessor's address" }, config },
    handler,
  );
}
