import { eventIdOf, eventsOf, type Row, rowFraming, rowsOf } from '@conch/batch';
import { ConchError, parseRequest } from '@conch/core';
import {
  batchRow,
  type JobEvent,
  type JobSummary,
  job,
  jobResultsOptions,
  rowFormats,
  serverSentEvents,
  sseEvent,
} from '@conch/core/api';
import type { FastifyInstance, FastifyReply } from 'fastify';
import { z } from 'zod';
import { batchCall } from '../../http/batch-call.ts';
import { chooseFormat } from '../../http/negotiate.ts';
import { jsonSchema, replies } from '../../http/openapi.ts';
import { type Framing, sendStream } from '../../http/stream.ts';
import type { Services } from '../../services.ts';
import { aboutJob, type JobRoute, tags } from './lookup.ts';

export function jobStreamRoutes(app: FastifyInstance, services: Services): void {
  app.get<JobRoute>(
    '/v1/jobs/:id/events',
    {
      schema: {
        tags,
        summary: "Follow a job's progress",
        description: 'Server-sent events, each with the whole job. Resumes with Last-Event-ID.',
        response: replies(job),
      },
    },
    aboutJob(services, async (jobs, found, { headers }, reply) => {
      const given = String(headers['last-event-id']);
      const lastId = /^\d+$/.test(given) ? Number(given) : -1;
      const now = await jobs.describe(found);
      // 204 is the only answer that stops an EventSource from connecting again.
      if (now.finished_at && lastId >= eventIdOf(now)) return reply.status(204).send();

      const frame = ({ event, id, data }: JobEvent): string => sseEvent(data, { name: event, id });
      await follow(services, reply, { ...serverSentEvents, frame }, (signal) =>
        eventsOf(found, lastId, services.settings.jobs.retention, signal),
      );
    }),
  );

  app.get<JobRoute>(
    '/v1/jobs/:id/results',
    {
      schema: {
        tags,
        summary: "Read a job's rows, in the order of its items",
        querystring: jsonSchema(
          jobResultsOptions.extend({ format: z.enum(rowFormats).optional() }),
          'input',
        ),
        response: replies(batchRow),
      },
    },
    aboutJob(services, async (jobs, found, { query }, reply) => {
      const options = parseRequest(jobResultsOptions, query);
      const format = chooseFormat(reply, rowFormats);
      const { id, status, finished_at } = await jobs.describe(found);
      reply.header('x-job-status', status);
      const isTable = format === 'csv' || format === 'parquet';
      if (isTable) reply.header('content-disposition', `attachment; filename="${id}.${format}"`);

      const promisesAll = isTable && options.follow && !finished_at;
      const { task, model, options: asked } = found.manifest;
      const settings = services.pipeline.models.find(({ name }) => name === model)?.settings;
      const framing = rowFraming(format, task, { options: asked, settings });
      async function* rowsUntil(signal: AbortSignal): AsyncGenerator<Row | JobSummary> {
        for await (const row of rowsOf(found, options.follow, signal)) {
          // A table has no closing row in which to say so.
          if (promisesAll && 'status' in row)
            throw new ConchError('job_not_found', `The job is ${row.status}, with rows missing.`);
          yield row;
        }
      }
      await follow(services, reply, framing, (signal) =>
        format === 'parquet'
          ? services.batches.toParquet(rowsUntil(signal), task)
          : rowsUntil(signal),
      );
    }),
  );
}

/** A long-lived stream, which ends early when the process shuts down. */
function follow<Item>(
  services: Services,
  reply: FastifyReply,
  framing: Framing<Item>,
  itemsUntil: (signal: AbortSignal) => AsyncIterable<Item | Uint8Array>,
): Promise<void> {
  const stream = batchCall(services, (call) => {
    async function* items(): AsyncGenerator<Item | Uint8Array | undefined> {
      // Opens the reply, and with it the heartbeats.
      yield undefined;
      reply.raw.flushHeaders();
      yield* itemsUntil(AbortSignal.any([call.scope.signal, services.drain.signal]));
    }
    const frame = (item: Item | undefined): string => (item ? framing.frame(item) : '');
    return sendStream(call, services.settings.limits, {
      items: items(),
      framing: { ...framing, frame },
    });
  });
  return stream(reply.request, reply);
}
