import { once } from 'node:events';
import { get } from 'node:http';
import { Scope } from '@conch/pipeline';
import Fastify from 'fastify';
import { expect, onTestFinished, test } from 'vitest';
import { sendStream } from './stream.ts';

const row = 'a'.repeat(1024 * 1024);
const framing = { contentType: 'text/plain', opening: '[', frame: String, closing: ']' };

/** Serves `count` rows at the reader's pace, and gives the reply unread. */
async function serveRows(count, timeout = 30_000) {
  const source = { made: 0, closed: false, request: undefined };
  async function* rows() {
    try {
      for (; source.made < count; source.made++) yield row;
    } finally {
      source.closed = true;
    }
  }
  const app = Fastify({ forceCloseConnections: true });
  onTestFinished(() => app.close());
  app.get('/', (request, reply) => {
    source.request = request;
    const limits = { timeout, heartbeat: 30_000, stream_buffer: 1 };
    return sendStream({ request, reply, scope: new Scope(timeout) }, limits, {
      items: rows(),
      framing,
    });
  });
  const sent = get(await app.listen({ host: '127.0.0.1', port: 0 })).on('error', () => {});
  const [response] = await once(sent, 'response');
  return { source, response };
}

test('a reader sets the pace, and gets everything', async () => {
  const { source, response } = await serveRows(64);
  expect(source.made).toBeLessThan(32);
  expect(Buffer.concat(await response.toArray()).length).toBe(64 * row.length + 2);
});

test('a stream without items still opens and closes', async () => {
  const { response } = await serveRows(0);
  expect(String(Buffer.concat(await response.toArray()))).toBe('[]');
});

test('a reader who takes nothing is cut off, and the source closed', async () => {
  const { source, response } = await serveRows(64, 100);
  await expect.poll(() => source.request.failure?.code, { timeout: 10_000 }).toBe('reader_stalled');
  expect(source.closed).toBe(true);
  await expect(response.toArray()).rejects.toThrow('aborted');
});

test('a reader who leaves closes the source', async () => {
  const { source, response } = await serveRows(64);
  response.destroy();
  await expect.poll(() => source.request.failure?.code, { timeout: 10_000 }).toBe('caller_left');
  expect(source.closed).toBe(true);
});
