import { ConchError, quote } from '@conch/core';
import { type PurgeReply, purgeReply } from '@conch/core/api';
import { modelNamed } from '@conch/pipeline';
import type { FastifyInstance } from 'fastify';
import { describer } from '../http/openapi.ts';
import type { Services } from '../services.ts';
import { unknownModel } from './models.ts';

export function cacheRoutes(app: FastifyInstance, { pipeline, log }: Services): void {
  const summary = "Forget a model's cached answers, in every process and replica";
  app.delete<{ Params: { model: string } }>(
    '/v1/cache/:model',
    { ...describer('Admin')(summary, purgeReply), config: { admin: true } },
    async ({ params, caller }): Promise<PurgeReply> => {
      const models = pipeline.modelsFor(caller);
      const model = modelNamed(models, params.model);
      if (!model) throw unknownModel(params.model);

      const { name: weights } = model.onServer;
      log.info({ model: model.name, caller: caller.name }, 'Purging the cache');
      if (!(await pipeline.cache.purges.purge(weights))) {
        throw new ConchError(
          'purge_incomplete',
          `${quote(model.name)} is purged here, but Redis could not be told, so other replicas may still give old answers. Send this again when Redis is back.`,
          { retryAfterSeconds: 1 },
        );
      }
      const sharing = models.filter(({ onServer }) => onServer.name === weights);
      return { purged: sharing.map(({ name }) => name) };
    },
  );
}
