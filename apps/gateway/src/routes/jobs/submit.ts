import { planFor } from '@conch/batch';
import { invalidParam, parseRequest, quote } from '@conch/core';
import { batchOptions, job, jobOptions } from '@conch/core/api';
import { inputKindFor } from '@conch/tasks';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { allowsCache } from '../../http/admitted.ts';
import { batchCall } from '../../http/batch-call.ts';
import { refuseTypos } from '../../http/batch-options.ts';
import { jsonSchema, replies } from '../../http/openapi.ts';
import type { Services } from '../../services.ts';
import { anyModel, isNotFound, itemsBody, noSuchModel } from '../batch.ts';
import { jobsOf } from './lookup.ts';

const submitOptions = batchOptions.omit({ ordered: true }).extend(jobOptions.shape);

export function submitRoute(app: FastifyInstance, services: Services): void {
  const { 200: accepted, ...errors } = replies(job);
  const schema = {
    tags: ['Jobs'],
    summary: 'Store many items, to be run in the background',
    description: 'Takes the bodies and options of /v1/batch.',
    querystring: jsonSchema(submitOptions, 'input'),
    headers: { type: 'object', properties: { 'idempotency-key': { type: 'string' } } },
    body: itemsBody,
    response: { 202: accepted, ...errors },
  };

  app.post(
    '/v1/jobs',
    { schema },
    batchCall(services, async ({ request, reply, scope, query }) => {
      const jobs = jobsOf(services);
      const { model: name, webhook, use_cache, ...reading } = parseRequest(submitOptions, query);
      const model = anyModel(services, request, name);
      const options = Object.fromEntries(
        Object.entries(query).filter(([key]) => !Object.hasOwn(submitOptions.shape, key)),
      );
      // So that a wrong option is refused now, and not when the job runs.
      refuseTypos(submitOptions, model.task, query);
      planFor(model, options, services.pipeline.modelsFor(request.caller));
      // Only the backend knows whether a raw model exists. If it is down, the job is accepted.
      if (model.task === 'raw' && (await model.check().catch(isNotFound)))
        throw noSuchModel(services, request, model.name);

      const { task } = model;
      const { headers, caller, raw } = request;
      const { job, repeated } = await jobs.submit({
        order: {
          ...{ caller: caller.id, model: model.name, task, options, webhook },
          use_cache: use_cache && allowsCache(request),
        },
        items: services.batches.read(raw, {
          headers,
          input: inputKindFor(model),
          options: reading,
          signal: scope.signal,
        }),
        idempotencyKey: idempotencyKeyOf(request),
      });
      reply.status(202).header('location', `/v1/jobs/${job.id}`);
      if (repeated) reply.header('idempotent-replayed', 'true');
      return job;
    }),
  );
}

function idempotencyKeyOf({ headers }: FastifyRequest): string | undefined {
  const key = headers['idempotency-key']?.toString();
  if (key === undefined || (key.length >= 1 && key.length <= 255)) return key;
  throw invalidParam('Idempotency-Key', `expected 1 to 255 characters, but got ${quote(key)}.`);
}
