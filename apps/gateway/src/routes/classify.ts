import { classifyOptions, classifyReply } from '@conch/core/api';
import { classifyFields } from '@conch/pipeline';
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
      return classifyFields(await classifier.run(input, scope));
    },
  });
}
