import { parseRequest } from '@conch/core';
import { batchOptions, type ModelUsage, usageList } from '@conch/core/api';
import type { ServedModel } from '@conch/pipeline';
import { inputKindFor, taskOf } from '@conch/tasks';
import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { type Admitted, admitted } from '../http/admitted.ts';
import { jsonSchema, replies } from '../http/openapi.ts';
import { answerEmbeddings } from '../openai/embeddings.ts';
import { answerGeneration } from '../openai/generation.ts';
import { answerRerank } from '../rerank/routes.ts';
import type { Services } from '../services.ts';
import { anyModel } from './batch.ts';
import { answerTask } from './tasks.ts';
import { answerInfer } from './v2/inference.ts';

/** Tasks whose own request is another party's wire format. The rest are read by their kind of input. */
const adapters: Record<
  string,
  (call: Admitted, services: Services, model: ServedModel) => Promise<unknown>
> = {
  embed: answerEmbeddings,
  generate: answerGeneration,
  raw: answerInfer,
  rerank: answerRerank,
};

const runOptions = batchOptions.pick({ model: true });

export function runRoutes(app: FastifyInstance, services: Services): void {
  const tags = ['Tasks'];
  const schema = {
    tags,
    summary: 'Run a model of any task',
    description: "Takes and gives what the task's own route does. A custom task gives a `result`.",
    querystring: jsonSchema(runOptions, 'input'),
    body: {
      content: {
        'application/json': { schema: {} },
        'application/octet-stream': { schema: { type: 'string', format: 'binary' } },
      },
    },
    response: replies(z.looseObject({ result: z.unknown().optional() })),
  };
  const handler = admitted(services, (call) => {
    const { model: name } = parseRequest(runOptions, call.request.query);
    const model = anyModel(services, call.request, name || undefined);
    const adapter = adapters[model.task];
    return adapter?.(call, services, model) ?? answerTask(call, services, taskOf(model), model);
  });
  app.post('/v1/run', { schema }, handler);

  app.get(
    '/v1/tasks',
    { schema: { tags, summary: 'Say how to call each model', response: replies(usageList) } },
    ({ caller }) => ({ data: services.pipeline.modelsFor(caller).map(usageOf) }),
  );
}

function usageOf(served: ServedModel): ModelUsage {
  const { name: model, task } = served;
  const { route, example, options } = taskOf(served).contract;
  const input = inputKindFor(served);
  const known = { model, task, input, options: jsonSchema(options, 'input') };
  const name = encodeURIComponent(model);
  if (input === 'tensors') return { ...known, path: `/v2/models/${name}` };
  const own = example?.path ?? route?.path;
  if (input === 'text' && own) return { ...known, path: own, example: { model, ...example?.body } };
  const path = `${own ?? '/v1/run'}?model=${name}`;
  return { ...known, path, example: input === 'image' ? undefined : (example?.body ?? {}) };
}
