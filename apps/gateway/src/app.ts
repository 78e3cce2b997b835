import Fastify, { type FastifyInstance } from 'fastify';
import { guardRoutes } from './access/guard.ts';
import { refuseMalformed } from './http/client-errors.ts';
import { compressReplies } from './http/compression.ts';
import { handleErrors, sendError } from './http/errors.ts';
import { headerTimeLimit, inviteOnlyWantedBodies, leaveBodiesToRoutes } from './http/intake.ts';
import { logRequests, requestIdOf } from './http/lifecycle.ts';
import { escapeModelName } from './http/model-paths.ts';
import { describeApi } from './http/openapi.ts';
import { observeRequests } from './observe/requests.ts';
import { embeddingRoutes } from './openai/embeddings.ts';
import { generationRoutes } from './openai/generation.ts';
import { responseRoutes } from './openai/responses/route.ts';
import { photoBatchRoutes } from './openprocessor/batches.ts';
import { embedRoutes } from './openprocessor/embed.ts';
import { rerankRoutes } from './rerank/routes.ts';
import { batchRoutes } from './routes/batch.ts';
import { cacheRoutes } from './routes/cache.ts';
import { consoleRoutes } from './routes/console.ts';
import { healthRoutes } from './routes/health.ts';
import { jobRoutes } from './routes/jobs/index.ts';
import { logRoutes } from './routes/logs.ts';
import { metricsRoutes } from './routes/metrics.ts';
import { modelRoutes } from './routes/models.ts';
import { runRoutes } from './routes/run.ts';
import { taskRoutes } from './routes/tasks.ts';
import { v2Routes } from './routes/v2/index.ts';
import type { Services } from './services.ts';

/** Hooks run in the order that they are added here. */
export async function buildApp(services: Services): Promise<FastifyInstance> {
  const app = Fastify({
    genReqId: requestIdOf,
    keepAliveTimeout: services.settings.keep_alive,
    clientErrorHandler: refuseMalformed,
    frameworkErrors: sendError,
    http: headerTimeLimit(services.settings.limits.timeout),
    rewriteUrl: escapeModelName,
    routerOptions: { ignoreTrailingSlash: true, maxParamLength: 1024 },
    // Routes check their input with the zod schemas that their descriptions are made from.
    schemaController: {
      compilersFactory: {
        buildValidator: () => () => () => true,
        buildSerializer: () => () => JSON.stringify,
      },
    } as never,
  });
  services.drain.connections.watch(app);
  inviteOnlyWantedBodies(app.server);
  leaveBodiesToRoutes(app);
  compressReplies(app);
  logRequests(app, services);
  observeRequests(app, services.tracer);
  guardRoutes(app, services);
  handleErrors(app);
  await describeApi(app);

  healthRoutes(app, services);
  metricsRoutes(app, services);
  logRoutes(app, services);
  taskRoutes(app, services);
  runRoutes(app, services);
  embedRoutes(app, services);
  embeddingRoutes(app, services);
  rerankRoutes(app, services);
  generationRoutes(app, services);
  responseRoutes(app, services);
  batchRoutes(app, services);
  photoBatchRoutes(app, services);
  jobRoutes(app, services);
  modelRoutes(app, services);
  cacheRoutes(app, services);
  v2Routes(app, services);
  consoleRoutes(app);
  return app;
}
