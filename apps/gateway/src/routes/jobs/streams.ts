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
import { type Stream, sendStream } from '../../http/stream.ts';
import type { Services } from '../../services.ts';
import { aboutJob, described, type JobRoute } from './lookup.ts';

export function jobStreamRoutes(app: FastifyInstance, services: Services): void {
  app.get<JobRoute>(
    '/v1/jobs/:id/events',
    described("Follow a job's progress", job, {
      description: 'Server-sent events, each with the whole job. Resumes with Last-Event-ID.',
    }),
    aboutJob(services, async (jobs, found, { headers }, reply) => {
      const given = String(headers['last-event-id']);
      const lastId = /^\d+$/.test(given) ? Number(given) : -1;
      const now = await jobs.describe(found);
      // 204 is the only answer that stops an EventSource from connecting again.
      if (now.finished_at && lastId >= eventIdOf(now)) return reply.status(204).send();

      const frame = ({ event, id, data }: JobEvent): string => sseEvent(data, { name: event, id });
      await follow(services, reply, (signal) => ({
        items: eventsOf(found, lastId, services.settings.jobs.retention, signal),
        framing: { ...serverSentEvents, frame },
      }));
    }),
  );

  app.get<JobRoute>(
    '/v1/jobs/:id/results',
    described("Read a job's rows, in the order of its items", batchRow, {
      query: jobResultsOptions.extend({ format: z.enum(rowFormats).optional() }),
    }),
    aboutJob(services, async (jobs, found, { query }, reply) => {
      const options = parseRequest(jobResultsOptions, query);
      const format = chooseFormat(reply, rowFormats);
      const { id, status, finished_at } = await jobs.describe(found);
      reply.header('x-job-status', status);

      const { task, model, options: asked } = found.manifest;
      const settings = services.pipeline.models.find(({ name }) => name === model)?.settings;
      const framing = rowFraming(format, task, { options: asked, settings });
      const promisesAll = framing.extension && options.follow && !finished_at;
      async function* rowsUntil(signal: AbortSignal): AsyncGenerator<Row | JobSummary> {
        for await (const row of rowsOf(found, options.follow, signal)) {
          // A table has no closing row in which to say so.
          if (promisesAll && 'status' in row)
            throw new ConchError('job_not_found', `The job is ${row.status}, with rows missing.`);
          yield row;
        }
      }
      await follow(services, reply, (signal) => {
        const rows = rowsUntil(signal);
        const items = format === 'parquet' ? services.batches.toParquet(rows, task) : rows;
        return { items, framing, name: id };
      });
    }),
  );
}

/** A long-lived stream, which ends early when the process shuts down. */
function follow<Item>(
  services: Services,
  reply: FastifyReply,
  streamUntil: (signal: AbortSignal) => Stream<Item>,
): Promise<void> {
  const send = batchCall(services, (call) => {
    const stream = streamUntil(AbortSignal.any([call.scope.signal, services.drain.signal]));
    return sendStream(call, services.settings.limits, { ...stream, opensAtOnce: true });
  });
  return send(reply.request, reply);
}
