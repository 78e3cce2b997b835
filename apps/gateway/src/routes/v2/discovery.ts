import { ConchError, parseJson, parseRequest } from '@conch/core';
import {
  v2Index,
  v2IndexRequest,
  v2ModelConfig,
  v2ModelMetadata,
  v2ServerMetadata,
  v2Statistics,
} from '@conch/core/api';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { admitted } from '../../http/admitted.ts';
import type { Services } from '../../services.ts';
import { version } from '../../version.ts';
import { described, exposedModel, type ModelParams, modelPaths, requestedModel } from './models.ts';

type Row = Record<string, unknown>;

const ownExtensions = ['binary_tensor_data', 'generate'];
/** Those of the backend's that work through Conch. */
const passedExtensions = new Set([
  'classification',
  'model_configuration',
  'parameters',
  'schedule_policy',
  'sequence',
  'statistics',
]);
const maxIndexRequestBytes = 1024;

/** Health, metadata, configuration, statistics and the list of models. */
export function discoveryRoutes(app: FastifyInstance, services: Services): void {
  const { backend } = services.pipeline;
  const { directory } = backend;
  const probe = (summary: string, field: string) => ({
    ...described(summary, z.object({ [field]: z.boolean() })),
    config: { quiet: true },
  });
  /** A name of the server's may also be the settings' name for another model. */
  const visible = (request: FastifyRequest, rows: Row[]): Row[] =>
    rows.filter(
      ({ name }) => exposedModel(services, request, { name: String(name) })?.onServer.name === name,
    );

  app.get('/v2', described("Conch's name and extensions", v2ServerMetadata), () => {
    const passed = backend.available ? directory.extensions() : [];
    const extensions = [...ownExtensions, ...passed.filter((name) => passedExtensions.has(name))];
    return { name: 'conch', version, extensions };
  });
  app.get('/v2/health/live', probe('Whether Conch answers', 'live'), () => ({ live: true }));
  app.get('/v2/health/ready', probe('Whether a backend is ready', 'ready'), async (_, reply) =>
    readiness(
      reply,
      !services.drain.stopping && backend.available && (await directory.isAnyServerReady()),
    ),
  );
  app.get('/v2/models/stats', described("Every model's counts", v2Statistics), async (request) => ({
    model_stats: visible(request, await directory.statistics({ name: '', version: '' })),
  }));
  app.post(
    '/v2/repository/index',
    described('List the models', v2Index, { body: v2IndexRequest }),
    admitted(services, async ({ request, upload }) => {
      const { ready } = parseRequest(v2IndexRequest, parseIndexRequest(await upload.read()));
      return visible(request, await directory.index(ready));
    }),
  );

  for (const path of modelPaths) {
    const onServer = (request: FastifyRequest) => requestedModel(services, request).onServer;
    const nameIn = (request: FastifyRequest): string => (request.params as ModelParams).name;

    app.get(path, described("A model's inputs and outputs", v2ModelMetadata), async (request) => ({
      ...(await directory.metadata(onServer(request))),
      name: nameIn(request),
    }));
    app.get(`${path}/config`, described("A model's configuration", v2ModelConfig), (request) =>
      directory.config(onServer(request)),
    );
    app.get(`${path}/stats`, described("A model's counts", v2Statistics), async (request) => ({
      model_stats: await directory.statistics(onServer(request)),
    }));
    app.get(`${path}/ready`, probe('Whether a model is ready', 'ready'), async (request, reply) => {
      const model = exposedModel(services, request, request.params as ModelParams);
      const ready = model && backend.available && (await backend.isReady(model.onServer));
      return { name: nameIn(request), ...readiness(reply, ready ?? false) };
    });
  }
}

/** Clients read only the status, and the protocol's "no" is a 4xx. */
function readiness(reply: FastifyReply, ready: boolean): { ready: boolean } {
  reply.status(ready ? 200 : 400);
  return { ready };
}

function parseIndexRequest(body: Buffer): unknown {
  if (body.length > maxIndexRequestBytes) {
    const message = `The body has ${body.length} bytes, and this route takes ${maxIndexRequestBytes}.`;
    throw new ConchError('body_too_large', message);
  }
  return parseJson(Buffer.from(body.toString().trim() || '{}'));
}
