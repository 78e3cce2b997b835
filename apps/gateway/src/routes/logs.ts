import { setTimeout as sleep } from 'node:timers/promises';
import { serverSentEvents, sseEvent } from '@conch/core/api';
import type { FastifyInstance } from 'fastify';
import { admitted } from '../http/admitted.ts';
import { sendStream } from '../http/stream.ts';
import type { Services } from '../services.ts';

const pollMs = 250;

const schema = {
  tags: ['Admin'],
  summary: 'Follow the log of every process, from its recent lines on',
  description:
    'Each event holds one line. A `dropped` event counts lines that were left out. The stream ' +
    'ends when its process does: reconnect with `Last-Event-ID`.',
  response: {
    200: {
      description: 'Success',
      content: { 'text/event-stream': { schema: { type: 'string' } } },
    },
  },
};

export function logRoutes(app: FastifyInstance, services: Services): void {
  const framing = { ...serverSentEvents, opening: ':\n\n', frame: (events: string) => events };
  const handler = admitted(services, async (call) => {
    call.becomeStream();
    const after = Number(call.request.headers['last-event-id']) || 0;
    const items = follow(services, after, call.scope.signal);
    return sendStream(call, services.settings.limits, { items, framing });
  });
  app.get('/v1/logs', { schema, config: { admin: true }, exposeHeadRoute: false }, handler);
}

/** Logs nothing itself. It asks only when its reader is ready, so nothing is held for a slow one. */
async function* follow(
  { supervisor, drain }: Services,
  after: number,
  signal: AbortSignal,
): AsyncGenerator<string> {
  while (!signal.aborted && !drain.signal.aborted) {
    let events = '';
    for (const { id, json } of await supervisor.ask('logAfter', after)) {
      if (after > 0 && id > after + 1)
        events += sseEvent({ lines: id - after - 1 }, { name: 'dropped' });
      events += `id: ${id}\ndata: ${json.trimEnd()}\n\n`;
      after = id;
    }
    yield events;
    await sleep(pollMs);
  }
}
