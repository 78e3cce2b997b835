import { ConchError, quote } from '@conch/core';
import { type ModelEntry, modelEntry, modelList } from '@conch/core/api';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { describer } from '../http/openapi.ts';
import type { Services } from '../services.ts';

export function modelRoutes(app: FastifyInstance, { pipeline }: Services): void {
  const created = Math.floor(Date.now() / 1000);
  const entries = ({ caller }: FastifyRequest): ModelEntry[] =>
    pipeline.modelsFor(caller).map(({ name, task }) => ({
      id: name,
      object: 'model',
      created,
      owned_by: 'conch',
      task,
    }));
  const described = describer('Text');

  app.get('/v1/models', described('List the configured models', modelList), (request) => ({
    object: 'list',
    data: entries(request),
  }));
  app.get<{ Params: { model: string } }>(
    '/v1/models/:model',
    described('Describe one of them', modelEntry),
    (request) => {
      const { model } = request.params;
      const entry = entries(request).find(({ id }) => id === model);
      if (entry) return entry;
      throw unknownModel(model);
    },
  );
}

export function unknownModel(name: string): ConchError {
  const message = `There is no model named ${quote(name)}. /v1/models lists them all.`;
  return new ConchError('model_not_found', message, { param: 'model' });
}
