import { planFor, rowFraming, withSummary } from '@conch/batch';
import { ConchError, invalidParam, parseRequest, quote } from '@conch/core';
import { batchOptions, batchRow, rowFormats } from '@conch/core/api';
import { modelNamed, type ServedModel } from '@conch/pipeline';
import { inputKindFor } from '@conch/tasks';
import { promptOptions } from '@conch/tasks/generate/contract';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { batchCall } from '../http/batch-call.ts';
import { refuseTypos } from '../http/batch-options.ts';
import { chooseFormat, mediaTypes } from '../http/negotiate.ts';
import { jsonSchema, replies } from '../http/openapi.ts';
import { sendStream } from '../http/stream.ts';
import type { Services } from '../services.ts';
import { exposedModel } from './v2/models.ts';

const file = { type: 'string', format: 'binary' };
const text = { schema: { type: 'string' } };

export const itemsBody = {
  content: {
    'multipart/form-data': {
      schema: { type: 'object', properties: { files: { type: 'array', items: file } } },
    },
    'application/zip': { schema: file },
    'application/x-tar': { schema: file },
    'application/gzip': { schema: file },
    'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet': { schema: file },
    [mediaTypes.parquet]: { schema: file },
    [mediaTypes.json]: text,
    [mediaTypes.jsonl]: text,
    [mediaTypes.csv]: text,
  },
};

const schema = {
  tags: ['Batches'],
  summary: 'Run many items, and get rows as they finish',
  description: "The query also takes the options of the model's own route, such as `confidence`.",
  querystring: jsonSchema(
    batchOptions.extend({
      ...promptOptions.shape,
      format: z.enum(rowFormats).optional().describe('Overrides `Accept`.'),
    }),
    'input',
  ),
  body: itemsBody,
  response: {
    ...replies(batchRow),
    200: {
      description: 'A row for each item, then a closing row',
      content: {
        [mediaTypes.jsonl]: { schema: jsonSchema(batchRow) },
        [mediaTypes.sse]: text,
        [mediaTypes.csv]: text,
        [mediaTypes.parquet]: { schema: file },
        [mediaTypes.json]: { schema: jsonSchema(z.array(batchRow)) },
      },
    },
  },
};

export function batchRoutes(app: FastifyInstance, services: Services): void {
  const handler = batchCall(services, async (call) => {
    const { request, reply, scope, query } = call;
    const options = parseRequest(batchOptions, query);
    const format = chooseFormat(reply, rowFormats);
    const model = anyModel(services, request, options.model);
    const { task } = model;
    refuseTypos(batchOptions, task, query);
    const plan = planFor(model, query, services.pipeline.modelsFor(request.caller));
    const { headers, raw } = request;
    const input = inputKindFor(model);
    const items = services.batches.read(raw, { headers, input, options, signal: scope.signal });
    const running = await call.run(plan, items, options).catch((error: unknown) => {
      // A slip for a configured name is first taken for one of the backend's.
      throw isNotFound(error) ? noSuchModel(services, request, model.name) : error;
    });
    const rows = withSummary(running);
    const stream = {
      items: format === 'parquet' ? services.batches.toParquet(rows, task) : rows,
      framing: rowFraming(format, task, { options: query, settings: model.settings }),
    };
    return sendStream(call, services.settings.limits, stream);
  });
  app.post('/v1/batch', { schema }, handler);
}

/** A configured model of any task, or else a model that `/v2` exposes, for raw tensors. */
export function anyModel(
  services: Services,
  request: FastifyRequest,
  name: string | undefined,
): ServedModel {
  const granted = services.pipeline.modelsFor(request.caller);
  if (name === undefined) {
    if (granted.length === 1) return granted[0] as ServedModel;
    throw invalidParam('model', `is missing. ${listed(granted)}`);
  }
  const configured = modelNamed(granted, name);
  if (configured && configured.task !== 'raw') return configured;
  const raw = exposedModel(services, request, { name });
  if (raw) return raw;
  throw noSuchModel(services, request, name);
}

export function isNotFound(error: unknown): boolean {
  return error instanceof ConchError && error.code === 'model_not_found';
}

export function noSuchModel(
  { pipeline }: Services,
  { caller }: FastifyRequest,
  name: string,
): ConchError {
  const message = `There is no model named ${quote(name)}. ${listed(pipeline.modelsFor(caller))}`;
  return new ConchError('model_not_found', message, { param: 'model' });
}

function listed(models: readonly ServedModel[]): string {
  return `The models are: ${models.map(({ name }) => name).join(', ') || 'none'}.`;
}
