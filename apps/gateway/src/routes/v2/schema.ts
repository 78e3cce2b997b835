import { v2Error } from '@conch/core/api';
import type { FastifySchema } from 'fastify';
import type { z } from 'zod';
import { jsonSchema, replies } from '../../http/openapi.ts';

export function v2Schema(summary: string, reply: z.ZodType, body?: z.ZodType): FastifySchema {
  return {
    tags: ['Tensors'],
    summary,
    ...(body && { body: jsonSchema(body, 'input') }),
    response: replies(reply, v2Error),
  };
}
