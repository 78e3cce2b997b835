// The routes that follow from the registry of tasks.
import { parseObject, parseRequest, withoutNulls } from '@conch/core';
import { receipt } from '@conch/core/api';
import type { ServedModel } from '@conch/pipeline';
import { inputKindFor, type Result, resultsFor, type Task } from '@conch/tasks';
import type { Contract, InputKind, Inputs } from '@conch/tasks/contracts';
import { holdsVector, jsonBytes } from '@conch/tensor/json';
import type { FastifyInstance, FastifySchema } from 'fastify';
import { z } from 'zod';
import { addRoute } from '../http/add-route.ts';
import { type Admitted, admitted } from '../http/admitted.ts';
import { fileReply } from '../http/file-reply.ts';
import { receiptFor } from '../http/lifecycle.ts';
import { chooseFormat, mediaTypes } from '../http/negotiate.ts';
import { jsonSchema, photoRequest, replies } from '../http/openapi.ts';
import { parseOptions } from '../http/options.ts';
import { readPhotoRequest } from '../http/photo-request.ts';
import type { Services } from '../services.ts';

const maxTexts = 2048;
const texts = z.object({
  input: z.union(
    [z.string(), z.array(z.string()).min(1).max(maxTexts)],
    `expected a text, or a list of 1 to ${maxTexts}`,
  ),
});

export function taskRoutes(app: FastifyInstance, services: Services): void {
  for (const task of services.tasks) {
    const { route } = task.contract;
    if (!route) continue;
    const handler = admitted(services, (call) => answerTask(call, services, task));
    addRoute(app, { ...route, schema: schemaFor(task.contract), handler });
  }
}

/** Reads a request by its task's kind of input, and answers it. Without a `chosen` model, the request names one. */
export async function answerTask(
  call: Admitted,
  { pipeline, settings }: Services,
  task: Task,
  chosen?: ServedModel,
): Promise<Buffer | string> {
  const { request, reply, scope } = call;
  const { route, options: schema, input } = task.contract;
  const kind = chosen ? inputKindFor(chosen) : (input as InputKind);
  const { inputs, given } = await read(call, kind, pipeline);
  const options = parseOptions(schema, given);
  if (options.use_cache === false) scope.useCache = false;
  const format = route?.formats ? chooseFormat(reply, ['json', ...route.formats]) : 'json';
  const model = chosen ?? pipeline.model(task, options.model as string | undefined, request.caller);
  const answer = resultsFor(model, options, pipeline.modelsFor(request.caller));

  const results = await answer(inputs, scope);

  const [result] = results as [Result];
  if (format !== 'json' && task.draw) {
    const limits = { maxPixels: settings.limits.pixels };
    const args = [inputs[0], result, format, limits] as never;
    const bytes = await pipeline.pool.run(scope, task.draw.step, args);
    return fileReply(reply, { name: task.draw.name, format, bytes });
  }
  reply.type('application/json; charset=utf-8');
  if (typeof result === 'string' && kind !== 'text') return result;
  const body =
    kind === 'text'
      ? { results: results.map((own, index) => ({ index, ...Object(own) })) }
      : result;
  const whole = { ...Object(body), ...receiptFor(request) };
  return holdsVector(whole) ? jsonBytes(whole) : JSON.stringify(whole);
}

async function read(
  call: Admitted,
  kind: InputKind,
  pipeline: Services['pipeline'],
): Promise<{ inputs: Inputs[InputKind][]; given: object }> {
  if (kind === 'image') {
    const { photo, options } = await readPhotoRequest(call, pipeline);
    return { inputs: [photo], given: options };
  }
  const query = call.request.query as object;
  const body = await call.upload.read();
  if (kind !== 'text') return { inputs: [body], given: query };
  // On the event loop, since cloning text back from a worker would cost as much as parsing it.
  const { input, ...fields } = withoutNulls(parseObject(body));
  return { inputs: [parseRequest(texts, { input }).input].flat(), given: { ...query, ...fields } };
}

function schemaFor({ input, options, result, route }: Contract): FastifySchema {
  if (input === 'text') {
    const results = z.array(z.object({ index: z.int(), ...result.shape }));
    const body = jsonSchema(options.extend(texts.shape), 'input');
    return { tags: ['Text'], body, response: replies(z.object({ results, ...receipt })) };
  }
  const reply = result.extend(receipt);
  const response = replies(reply) as object;
  if (input !== 'image')
    return { querystring: jsonSchema(options, 'input'), body: { type: 'object' }, response };
  const schema = { tags: ['Images'], ...photoRequest(options), response };
  if (!route?.formats) return schema;

  const formats = ['json', ...route.formats] as const;
  const query = schema.querystring as z.core.JSONSchema.JSONSchema;
  const format = { type: 'string', enum: formats, description: 'Overrides `Accept`.' };
  const content = formats.map((name) => [
    mediaTypes[name],
    { schema: name === 'json' ? jsonSchema(reply) : { type: 'string', format: 'binary' } },
  ]);
  return {
    ...schema,
    querystring: { ...query, properties: { ...query.properties, format } },
    response: {
      ...response,
      200: { description: 'Success', content: Object.fromEntries(content) },
    },
  };
}
