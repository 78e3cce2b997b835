import { detectOptions, detectReply } from '@conch/core/api';
import { detectFields, inWorker } from '@conch/pipeline';
import type { FastifyInstance } from 'fastify';
import { fileReply } from '../http/file-reply.ts';
import { chooseFormat } from '../http/negotiate.ts';
import { photoRoute } from '../http/photo-route.ts';
import type { Services } from '../services.ts';

export function detectRoutes(app: FastifyInstance, services: Services): void {
  const { pipeline, settings } = services;
  const formats = ['json', 'jpeg', 'png', 'webp'] as const;

  photoRoute(app, services, {
    path: '/detect',
    summary: 'Find objects in a photo',
    options: detectOptions,
    reply: detectReply,
    formats,
    openProcessor: true,
    async answer(input, { request, reply, scope }) {
      const format = chooseFormat(reply, formats);
      const result = await pipeline
        .model('detect', input.options.model, request.caller)
        .run(input, scope);
      if (format === 'json') return detectFields(result);

      const { detections } = result.answer;
      const limits = { maxPixels: settings.limits.pixels };
      const bytes = await inWorker(pipeline, scope, 'decode', (work) =>
        work('drawDetections', input.photo, detections, format, limits),
      );
      return fileReply(reply, { name: 'detections', format, bytes });
    },
  });
}
