import type { FastifyInstance, FastifySchema } from 'fastify';
import type { z } from 'zod';
import type { Services } from '../services.ts';
import { type Admitted, admitted } from './admitted.ts';
import { elapsedMs } from './lifecycle.ts';
import { type Format, mediaTypes } from './negotiate.ts';
import { jsonSchema, photoRequest, replies } from './openapi.ts';
import { parseOptions } from './options.ts';
import { readPhotoRequest } from './photo-request.ts';

/** The fields that every photo route's reply has, and that its `answer` leaves to this module. */
type Envelope = 'status' | 'total_time_ms' | 'request_id';

interface PhotoRoute<Options extends z.ZodObject, Reply extends z.ZodObject> {
  /** Without `/v1`. */
  path: string;
  summary: string;
  options: Options;
  reply: Reply;
  /** OpenProcessor has the route too, so it answers without `/v1` as well, with errors in its style. */
  openProcessor?: boolean;
  /** The forms that `answer` chooses among, if JSON is not the only one. */
  formats?: readonly Format[];
  /** Gives the fields of the JSON reply, or a file's bytes. */
  answer(
    input: { photo: Uint8Array; options: z.output<Options> },
    call: Admitted,
  ): Promise<Omit<z.output<Reply>, Envelope> | Buffer>;
}

/** Adds a route that takes one photo, sent in any of the three ways. */
export function photoRoute<Options extends z.ZodObject, Reply extends z.ZodObject>(
  app: FastifyInstance,
  services: Services,
  route: PhotoRoute<Options, Reply>,
): void {
  const handler = admitted(services, async (call) => {
    const { photo, options } = await readPhotoRequest(call, services.pipeline);
    const parsed = parseOptions(route.options, options);
    if (parsed.use_cache === false) call.scope.useCache = false;
    const body = await route.answer({ photo, options: parsed }, call);
    if (Buffer.isBuffer(body)) return body;
    const { request } = call;
    return {
      ...body,
      status: 'success',
      total_time_ms: elapsedMs(request),
      request_id: request.id,
    };
  });

  const { path, summary, openProcessor, formats } = route;
  const plain = {
    tags: ['Images'],
    summary,
    ...photoRequest(route.options),
    response: replies(route.reply),
  };
  const schema = formats ? offering(formats, route.reply, plain) : plain;
  const config = openProcessor ? ({ dialect: 'openprocessor' } as const) : {};
  app.post(`/v1${path}`, { schema, config }, handler);
  if (!openProcessor) return;
  const alias = { ...schema, summary: `${summary}, at OpenProcessor's address` };
  app.post(path, { schema: alias, config }, handler);
}

/** Adds `?format=`, and the files that it can ask for, to a route's description. */
function offering(
  formats: readonly Format[],
  json: z.ZodType,
  schema: FastifySchema,
): FastifySchema {
  const query = schema.querystring as z.core.JSONSchema.JSONSchema;
  const format = { type: 'string', enum: formats, description: 'Overrides `Accept`.' };
  const content = formats.map((name) => [
    mediaTypes[name],
    { schema: name === 'json' ? jsonSchema(json) : { type: 'string', format: 'binary' } },
  ]);
  return {
    ...schema,
    querystring: { ...query, properties: { ...query.properties, format } },
    response: {
      ...(schema.response as object),
      200: { description: 'Success', content: Object.fromEntries(content) },
    },
  };
}
