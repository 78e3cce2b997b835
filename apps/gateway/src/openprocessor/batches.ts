import { type Item, planFor, type Row } from '@conch/batch';
import { ConchError, parseRequest } from '@conch/core';
import { batchOptions } from '@conch/core/api';
import type { Task } from '@conch/tasks';
import detect from '@conch/tasks/detect/run';
import embedImage from '@conch/tasks/embed-image/run';
import type { FastifyInstance } from 'fastify';
import { batchCall } from '../http/batch-call.ts';
import { refuseTypos } from '../http/batch-options.ts';
import { receiptFor } from '../http/lifecycle.ts';
import { jsonSchema, replies } from '../http/openapi.ts';
import type { Services } from '../services.ts';
import { detectBatchReply, embedBatchReply } from './schemas.ts';

/** These replies are built whole, so their size needs a bound that a stream does not. */
const mostPhotos = 1024;

const routeOptions = batchOptions.pick({ model: true, use_cache: true });

const views = [
  {
    path: '/detect/batch',
    task: detect as Task,
    summary: 'Find objects in many photos, as OpenProcessor does',
    reply: detectBatchReply,
    shape: detections,
  },
  {
    path: '/embed/batch',
    task: embedImage as Task,
    summary: 'Embed many photos, as OpenProcessor does',
    reply: embedBatchReply,
    shape: embeddings,
  },
] as const;

const images = { type: 'array', items: { type: 'string', format: 'binary' } };
const body = {
  content: {
    'multipart/form-data': {
      schema: { type: 'object', required: ['images'], properties: { images } },
    },
  },
};

export function photoBatchRoutes(app: FastifyInstance, services: Services): void {
  const { pipeline, batches } = services;
  for (const { path, task, summary, reply, shape } of views) {
    const handler = batchCall(services, async ({ request, scope: { signal }, query, run }) => {
      refuseTypos(routeOptions, task.contract.name, query);
      const { model, use_cache } = parseRequest(routeOptions, query);
      const { caller } = request;
      const plan = planFor(pipeline.model(task, model, caller), query, pipeline.modelsFor(caller));
      const { headers, raw } = request;
      const items = batches.read(raw, {
        headers,
        input: 'image',
        options: {},
        signal,
        ignoreFields: true,
      });
      const rows: Row[] = [];
      for await (const row of await run(plan, atMost(items), { ordered: true, use_cache }))
        rows.push(row);
      return { ...shape(rows), ...receiptFor(request) };
    });
    const schema = {
      tags: ['Batches'],
      summary,
      querystring: jsonSchema(task.contract.options, 'input'),
      body,
      response: replies(reply),
    };
    for (const prefix of ['/v1', ''])
      app.post(prefix + path, { schema, config: { dialect: 'openprocessor' } }, handler);
  }
}

async function* atMost(items: AsyncIterable<Item>): AsyncGenerator<Item> {
  for await (const item of items) {
    if (item.index === mostPhotos) {
      const message = `This route takes up to ${mostPhotos} photos. /v1/batch takes any number.`;
      throw new ConchError('invalid_request', message, { param: 'images' });
    }
    yield item;
  }
}

function detections(rows: Row[]): object {
  const results = rows.flatMap((row) =>
    'result' in row ? { filename: row.id, image_index: row.index, ...Object(row.result) } : [],
  );
  const failures = rows.flatMap((row) =>
    'error' in row ? { filename: row.id, index: row.index, error: row.error.message } : [],
  );
  return {
    total_images: rows.length,
    processed_images: results.length,
    failed_images: failures.length,
    status: results.length > 0 ? 'success' : 'all_failed',
    results,
    failures: failures.length > 0 ? failures : null,
  };
}

function embeddings(rows: Row[]): object {
  const failed = rows.filter((row) => 'error' in row).length;
  return {
    total: rows.length,
    successful: rows.length - failed,
    failed,
    status: failed === 0 ? 'success' : 'partial',
    results: rows.map((row) => {
      const label = { index: row.index, filename: row.id };
      if ('error' in row)
        return {
          ...label,
          embedding: [],
          embedding_norm: 0,
          status: 'error',
          error: row.error.message,
        };
      const { embedding, embedding_norm, status } = Object(row.result);
      return { ...label, embedding, embedding_norm, status, error: null };
    }),
  };
}
