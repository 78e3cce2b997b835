import { ConchError } from '@conch/core';
import type { FastifyInstance } from 'fastify';
import type { Services } from '../../services.ts';
import { discoveryRoutes } from './discovery.ts';
import { inferenceRoutes } from './inference.ts';
import { modelPaths } from './models.ts';

/** Triton's routes that change the server, for every one of its clients. */
const controls = {
  'shared memory': ['/v2/systemsharedmemory/*', '/v2/cudasharedmemory/*'],
  'model loading': ['/v2/repository/models/*'],
  tracing: ['/v2/trace/*', ...modelPaths.map((path) => `${path}/trace/*`)],
  logging: ['/v2/logging'],
};

/** The Open Inference Protocol, with Triton's binary, generate and discovery extensions. */
export function v2Routes(app: FastifyInstance, services: Services): void {
  discoveryRoutes(app, services);
  inferenceRoutes(app, services);
  for (const [control, paths] of Object.entries(controls)) {
    for (const path of paths) {
      app.all(path, { schema: { hide: true } }, () => {
        throw new ConchError('forbidden', `The backend's ${control} is closed to Conch's callers.`);
      });
    }
  }
}
