import { errorReply } from '@conch/core/api';
import swagger from '@fastify/swagger';
import swaggerUi from '@fastify/swagger-ui';
import type { FastifyInstance, FastifySchema } from 'fastify';
import { z } from 'zod';
import { schemaFileName, schemaText } from '../settings-schema.ts';
import { version } from '../version.ts';

/** Serves the settings' schema, /openapi.json and /docs. Routes added later appear in the last two. */
export async function describeApi(app: FastifyInstance): Promise<void> {
  await app.register(swagger, {
    openapi: {
      openapi: '3.1.0',
      info: { title: 'Conch', version, description: 'An inference gateway for Triton.' },
      components: { securitySchemes: { key: { type: 'http', scheme: 'bearer' } } },
      // The empty choice is for a Conch without keys.
      security: [{ key: [] }, {}],
    },
  });
  await app.register(swaggerUi, {
    routePrefix: '/docs',
    theme: { title: 'Conch API' },
    uiConfig: { layout: 'BaseLayout' },
    // Relative addresses keep the page and its "Try it out" working behind a proxy's path prefix.
    indexPrefix: '.',
    transformSpecification: (api) => ({ ...api, servers: [{ url: '..', description: 'Conch' }] }),
    uiHooks: {
      // The plugin looks for the page's trailing slash at the end of the URL, query included.
      onRequest({ raw }, _reply, done) {
        raw.url = raw.url?.split('?', 1)[0];
        done();
      },
    },
  });
  app.get(`/${schemaFileName}`, { schema: { hide: true } }, (_request, reply) =>
    reply.type('application/json').send(schemaText()),
  );
  app.get('/openapi.json', { schema: { hide: true } }, () => app.swagger());
}

export function jsonSchema(
  schema: z.ZodType,
  io: 'input' | 'output' = 'output',
): z.core.JSONSchema.JSONSchema {
  const { $schema: _dialect, ...rest } = z.toJSONSchema(schema, { io });
  return rest;
}

/** A route's JSON reply, and the shape of its errors. */
export function replies(success: z.ZodType, error: z.ZodType = errorReply): Record<string, object> {
  return {
    200: { description: 'Success', ...jsonSchema(success) },
    default: { description: 'An error', ...jsonSchema(error) },
  };
}

type Describe = (
  summary: string,
  reply: z.ZodType,
  details?: { description?: string; query?: z.ZodType; body?: z.ZodType },
) => { schema: FastifySchema };

/** Gives the function that describes the routes under one tag. */
export function describer(tag: string, error?: z.ZodType): Describe {
  return (summary, reply, { query, body, ...rest } = {}) => ({
    schema: {
      tags: [tag],
      summary,
      ...rest,
      ...(query && { querystring: jsonSchema(query, 'input') }),
      ...(body && { body: jsonSchema(body, 'input') }),
      response: replies(reply, error),
    },
  });
}

/** The three ways to send a photo, each with the route's options. */
export function photoRequest(options: z.ZodObject): FastifySchema {
  const querystring = jsonSchema(options, 'input');
  const file = { type: 'string', format: 'binary' };
  const withImage = (image: object): object => ({
    schema: {
      type: 'object',
      required: ['image'],
      properties: { image, ...querystring.properties },
    },
  });
  const content = {
    'multipart/form-data': withImage(file),
    'application/json': withImage({ type: 'string', description: 'Base64, or a data URL.' }),
    'application/octet-stream': { schema: file },
  };
  return { querystring, body: { content } };
}
