import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { once } from 'node:events';
import { createServer } from 'node:http2';
import { gzipSync } from 'node:zlib';
import * as fc from 'fast-check';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { Channel } from './channel.ts';
import { backendError } from './errors.ts';
import { securityFrom } from './security.ts';

// Triton cannot be told where to cut its frames, so a bare HTTP/2 server stands in for it.
const server = createServer();
let channel: Channel;

beforeAll(async () => {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  channel = new Channel(
    `127.0.0.1:${server.address().port}`,
    securityFrom({ backend_tls: false }),
    () => {},
  );
});
afterAll(() => {
  channel.close(new Error('The tests are over.'));
  server.close();
});

function framed({ text, compressed }) {
  const body = compressed ? gzipSync(text) : Buffer.from(text);
  const prefix = Buffer.from([Number(compressed), 0, 0, 0, 0]);
  prefix.writeUInt32BE(body.length, 1);
  return Buffer.concat([prefix, body]);
}

/** Sends `bytes` in frames of the given sizes, and gives what a streaming call makes of them. */
function receive(bytes, sizes, responseDeserialize = String) {
  server.once('stream', async (stream) => {
    const headers = { 'content-type': 'application/grpc', 'grpc-encoding': 'gzip' };
    stream.resume().respond(headers, { waitForTrailers: true });
    stream.on('wantTrailers', () => stream.sendTrailers({ 'grpc-status': '0' }));
    let at = 0;
    for (const size of sizes) {
      await new Promise((resolve) => stream.write(bytes.subarray(at, at + size), resolve));
      at += size;
    }
    stream.end(bytes.subarray(at));
  });
  const method = { path: '/test/Stream', requestSerialize: Buffer.from, responseDeserialize };
  const messages = [];
  return new Promise((resolve, reject) =>
    channel.stream(method, '', {
      onMessage: (message) => messages.push(message),
      onEnd: (error) => (error ? reject(error) : resolve(messages)),
    }),
  );
}

test('messages arrive whole and in order, however they are cut or compressed', async () => {
  const message = fc.record({
    text: fc.string({ maxLength: 30 }),
    compressed: fc.constantFrom(false, false, false, false, true),
  });
  const sizes = fc.array(fc.integer({ min: 1, max: 24 }), { maxLength: 20, size: 'max' });
  const property = fc.asyncProperty(fc.array(message), sizes, async (messages, cuts) => {
    const received = await receive(Buffer.concat(messages.map(framed)), cuts);
    expect(received).toEqual(messages.map(({ text }) => text));
  });
  await fc.assert(property, { seed: 1 });
});

test('uncompressed messages do not pass through grpc-js', async () => {
  const both = [false, true].map((compressed) => framed({ text: 'a', compressed }));
  const throughGrpcJs = () => new Error().stack.includes('grpc-js');
  expect(await receive(Buffer.concat(both), [], throughGrpcJs)).toEqual([false, true]);
});

test('a stream that a monitoring agent also listens to gives each message once', async () => {
  const listen = ({ stream }) => stream.on('data', () => {});
  subscribe('http2.client.stream.created', listen);
  onTestFinished(() => unsubscribe('http2.client.stream.created', listen));
  expect(await receive(framed({ text: 'a', compressed: false }), [])).toEqual(['a']);
});

test.each([false, true])(
  "a message that cannot be read is the backend's fault (compressed: %s)",
  async (compressed) => {
    const error = await receive(framed({ text: '{', compressed }), [], JSON.parse).catch(
      backendError,
    );
    expect(error).toMatchObject({
      code: 'backend_error',
      message: expect.stringContaining('JSON'),
    });
  },
);
