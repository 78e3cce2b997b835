import {
  embedBoxesOptions,
  embedBoxesReply,
  embedImageOptions,
  embedImageReply,
} from '@conch/core/api';
import { embedImageFields } from '@conch/pipeline';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { photoRoute } from '../http/photo-route.ts';
import type { Services } from '../services.ts';

export function embedImageRoutes(app: FastifyInstance, services: Services): void {
  const encoder = (name: string | undefined, { caller }: FastifyRequest) =>
    services.pipeline.model('embed_image', name, caller);

  photoRoute(app, services, {
    path: '/embed/image',
    summary: 'Embed a photo',
    options: embedImageOptions,
    reply: embedImageReply,
    openProcessor: true,
    async answer({ photo, options }, { request, scope }) {
      const input = { photo, options: {} };
      return embedImageFields(await encoder(options.model, request).run(input, scope));
    },
  });

  photoRoute(app, services, {
    path: '/embed/boxes',
    summary: 'Embed parts of a photo',
    options: embedBoxesOptions,
    reply: embedBoxesReply,
    openProcessor: true,
    async answer({ photo, options }, { request, scope }) {
      const { boxes } = options;
      const input = { photo, options: { boxes } };
      const { answer, model } = await encoder(options.model, request).run(input, scope);
      return {
        boxes: boxes.map((box, index) => ({ box, embedding: answer.embeddings[index] ?? [] })),
        num_boxes: boxes.length,
        model,
      };
    },
  });
}
