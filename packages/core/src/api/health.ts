import { z } from 'zod';

const status = z.enum(['healthy', 'unhealthy']);
const service = z.object({ status, error: z.string().optional() }).optional();

const server = z.object({
  url: z.string(),
  status,
  name: z.string().optional(),
  version: z.string().optional(),
  error: z.string().optional(),
  shared_memory: z.string().describe('`on`, or `off:` and the reason.'),
  ejected: z
    .array(z.object({ model: z.string(), reason: z.string().describe('An error code.') }))
    .optional()
    .describe('The models that it gets no calls for, because it fails them and others do not.'),
});

export const healthReply = z.object({
  status: z
    .enum(['healthy', 'degraded', 'unhealthy'])
    .describe('Degraded is ready, but with a server, a model or the job queue in trouble.'),
  version: z.string(),
  services: z.object({
    redis: service.describe('If there is one. Conch serves on without it.'),
    jobs: service.describe(
      'If jobs are on: whether their queue works, and replicas share their folder.',
    ),
    triton: server.describe('The first server that answers.'),
  }),
  backends: z.array(server),
  models: z.array(
    z.object({
      name: z.string(),
      task: z.string(),
      ready: z.boolean(),
      error: z.string().optional(),
    }),
  ),
  performance: z.object({
    memory_mb: z.number(),
    workers: z.int(),
    optimizations: z.record(z.string(), z.boolean()).describe('Which fast paths are in use.'),
  }),
});

export type HealthReply = z.output<typeof healthReply>;
