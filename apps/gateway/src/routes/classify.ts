import { classifyOptions, classifyReply } from '@conch/core/api';
import type { FastifyInstance } from 'fastify';
import { photoRoute } from '../http/photo-route.ts';
import type { Services } from '../services.ts';

export function classifyRoutes(app: FastifyInstance, services: Services): void {
  photoRoute(app, services, {
    path: '/classify',
    summary: 'Say what a photo shows',
    options: classifyOptions,
    reply: classifyReply,
    async answer(input, { request, scope }) {
      const classifier = services.pipeline.model('classify', input.options.model, request.caller);
      const { answer, model } = await classifier.run(input, scope);
      return { ...answer, model };
    },
  });
}
