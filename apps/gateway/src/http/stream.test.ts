import { once } from 'node:events';
import { get } from 'node:http';
import { Scope } from '@conch/pipeline';
import Fastify from 'fastify';
import { expect, onTestFinished, test } from 'vitest';
import { sendStream } from './stream.ts';

const row = 'a'.repeat(1024 * 1024);
const framing = { contentType: 'text/plain', opening: '[', frame: String, closing: ']' };

const feedOf = (items) => async (take) => {
  for (const item of items) take(item);
};

/** Asks for a stream of `items`. `ended` waits for the failure that the server notes. */
async function serve(items, timeout = 30_000) {
  const served = { request: undefined };
  const app = Fastify({ forceCloseConnections: true });
  onTestFinished(() => app.close());
  app.get('/', (request, reply) => {
    served.request = request;
    const limits = { timeout, heartbeat: 30_000, stream_buffer: 1024 };
    return sendStream({ request, reply, scope: new Scope(timeout) }, limits, { items, framing });
  });
  const sent = get(await app.listen({ host: '127.0.0.1', port: 0 })).on('error', () => {});
  const ended = (code) =>
    expect.poll(() => served.request?.failure?.code, { timeout: 10_000 }).toBe(code);
  return { sent, ended };
}

/** Serves `count` rows at the reader's pace, and gives the reply unread. */
async function serveRows(count, timeout) {
  const source = { made: 0, closed: false };
  async function* rows() {
    try {
      for (; source.made < count; source.made++) yield row;
    } finally {
      source.closed = true;
    }
  }
  const { sent, ended } = await serve(rows(), timeout);
  const [response] = await once(sent, 'response');
  return { source, response, ended };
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
  const { source, response, ended } = await serveRows(64, 100);
  await ended('reader_stalled');
  expect(source.closed).toBe(true);
  await expect(response.toArray()).rejects.toThrow('aborted');
});

test('a reader who leaves closes the source', async () => {
  const { source, response, ended } = await serveRows(64);
  response.destroy();
  await ended('caller_left');
  expect(source.closed).toBe(true);
});

test('one large item of a feed is no reason to cut its reader off', async () => {
  const { sent } = await serve(feedOf([row, '', '.', '.']));
  const [response] = await once(sent, 'response');
  expect(Buffer.concat(await response.toArray()).length).toBe(row.length + 4);
});

test('a reader who falls behind a feed is cut off', async () => {
  const { ended } = await serve(feedOf(Array(64).fill(row)));
  await ended('reader_stalled');
});
