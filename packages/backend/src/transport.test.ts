import { once } from 'node:events';
import { constants, createServer, type ServerHttp2Stream } from 'node:http2';
import { connect, createServer as createRelay, type Socket } from 'node:net';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { deflateSync, gzipSync } from 'node:zlib';
import * as fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Channel } from './channel.ts';
import { backendError } from './errors.ts';
import { Http2Channel } from './http2/channel.ts';
import { securityFrom } from './security.ts';

const method = { path: '/test/Call', requestSerialize: Buffer.from, responseDeserialize: String };
const inTime = () => ({ deadline: Date.now() + 30_000 });
const grpc = { 'content-type': 'application/grpc' };

/** Triton cannot be told how to cut its frames or break its streams, so a bare HTTP/2 server stands in. */
async function open(Transport, onStream, settings = {}) {
  const server = createServer({ maxSessionMemory: 1000 });
  const sessions = [];
  server.on('session', (session) => sessions.push(session.on('error', () => {})));
  server.on('stream', (stream, headers) =>
    onStream(
      stream.on('error', () => {}),
      headers,
    ),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const security = securityFrom({ backend_tls: false, ...settings });
  const transport = new Transport(`127.0.0.1:${server.address().port}`, security, () => {});
  onTestFinished(() => {
    transport.close(new Error('The test is over.'));
    for (const session of sessions) session.destroy();
    server.close();
  });
  return { transport, sessions, server };
}

function framed(text, compress) {
  const body = compress ? compress(text) : Buffer.from(text);
  const prefix = Buffer.from([compress ? 1 : 0, 0, 0, 0, 0]);
  prefix.writeUInt32BE(body.length, 1);
  return Buffer.concat([prefix, body]);
}

function begin(stream, headers = {}, trailers = { 'grpc-status': '0' }) {
  stream.respond({ ...grpc, ...headers }, { waitForTrailers: true });
  return stream.on('wantTrailers', () => stream.sendTrailers(trailers));
}

const echo = (stream) => stream.pipe(begin(stream));

function streamed(transport, request, options = {}, using = method) {
  const messages = [];
  return new Promise((resolve, reject) =>
    transport.stream(using, request, {
      ...options,
      onMessage: (message) => messages.push(message),
      onEnd: (error) => (error ? reject(error) : resolve(messages)),
    }),
  );
}

const kinds = {
  unary: (transport, request, options, using = method) =>
    transport.call(using, request, { ...inTime(), ...options }),
  streaming: async (...args) => (await streamed(...args)).join(''),
};

describe.each([
  ['grpc-js', Channel],
  ['node:http2', Http2Channel],
])('%s', (_, Transport) => {
  test('messages arrive whole and in order, however they are cut or compressed', async () => {
    let reply: { bytes: Buffer; cuts: number[] };
    const { transport } = await open(Transport, async (stream) => {
      begin(stream.resume(), { 'grpc-encoding': 'gzip' });
      let at = 0;
      for (const size of reply.cuts) {
        await new Promise((resolve) => stream.write(reply.bytes.subarray(at, at + size), resolve));
        at += size;
      }
      stream.end(reply.bytes.subarray(at));
    });
    const message = fc.tuple(fc.string({ maxLength: 30 }), fc.constantFrom(null, null, gzipSync));
    const sizes = fc.array(fc.integer({ min: 1, max: 24 }), { maxLength: 20, size: 'max' });
    const property = fc.asyncProperty(fc.array(message), sizes, async (messages, cuts) => {
      reply = { bytes: Buffer.concat(messages.map((each) => framed(...each))), cuts };
      expect(await streamed(transport, '')).toEqual(messages.map(([text]) => text));
    });
    await fc.assert(property, { seed: 1 });
  });

  test('a deadline is told to the server, and cancels the call', async () => {
    let seen: { timeout: string; closed: Promise<number> };
    const { transport } = await open(Transport, (stream, headers) => {
      if (headers[':path'] === method.path) return echo(stream);
      const closed = new Promise((resolve) => stream.on('close', () => resolve(stream.rstCode)));
      seen = { timeout: headers['grpc-timeout'], closed };
    });
    await transport.call(method, 'connect', inTime());
    const silent = { ...method, path: '/test/Silent' };
    const late = transport.call(silent, '', { deadline: Date.now() + 300 });
    expect(await late.catch(backendError)).toMatchObject({ code: 'timeout' });
    await expect.poll(() => seen?.timeout).toMatch(/^[1-3]?\d?\dm$/);
    expect(await seen.closed).toBe(constants.NGHTTP2_CANCEL);
  });

  test('cancelling ends the one call, and tells the server', async () => {
    const held = [];
    const { transport } = await open(Transport, (stream) => held.push(stream));
    const [leaving, reason, onEnd] = [new AbortController(), new Error('Left.'), vi.fn()];
    const left = transport.call(method, 'a', { ...inTime(), signal: leaving.signal });
    await expect.poll(() => held.length).toBe(1);
    const cancel = transport.stream(method, 'b', { onMessage() {}, onEnd });
    await expect.poll(() => held.length).toBe(2);
    const staying = transport.call(method, 'c', inTime());
    leaving.abort(reason);
    cancel();
    await expect(left).rejects.toBe(reason);
    await expect.poll(() => held.map(({ rstCode }) => rstCode)).toEqual([8, 8, 0]);
    echo(held[2]);
    expect(await staying).toBe('c');
    expect(onEnd).toHaveBeenCalledOnce();
  });

  describe.each(Object.entries(kinds))('a %s call', (_kind, send) => {
    const failure = (...args) => send(...args).then(() => 'no error', backendError);

    test('carries large messages both ways, beside others on one connection', async () => {
      const { transport, sessions } = await open(Transport, echo);
      const texts = [0, 1, 70_000, 3e6, 12e6].map((length, at) => String(at).repeat(length));
      const answers = await Promise.all(texts.map((text) => send(transport, text)));
      expect(answers.map((answer, at) => answer === texts[at])).toEqual(texts.map(() => true));
      expect([sessions.length, transport.answers]).toEqual([1, texts.length]);
    });

    test("carries backend_headers and its own trace's headers", async () => {
      const reflect = (stream, { secret, traceparent = 'none' }) =>
        begin(stream.resume()).end(framed(`${secret} ${traceparent}`));
      const { transport } = await open(Transport, reflect, { backend_headers: { secret: 's' } });
      expect(await send(transport, '', { headers: { traceparent: 't' } })).toBe('s t');
      expect(await send(transport, '')).toBe('s none');
    });

    test('reads a compressed answer', async () => {
      const { transport } = await open(Transport, (stream) =>
        begin(stream.resume(), { 'grpc-encoding': 'deflate' }).end(framed('a', deflateSync)),
      );
      expect(await send(transport, '')).toBe('a');
    });

    const alone = (headers) => (stream) => stream.respond(headers, { endStream: true });
    const refusal = { 'grpc-status': '3', 'grpc-message': 'caf%C3%A9' };
    test.each([
      ['a status alone', alone({ ...grpc, ...refusal }), 'invalid_tensor', 'café'],
      ['a status in trailers', (s) => begin(s, {}, refusal).end(), 'invalid_tensor', 'café'],
      ["a proxy's 503", alone({ ':status': 503 }), 'backend_unavailable', '503'],
      ["a proxy's 404", alone({ ':status': 404 }), 'not_supported', '404'],
      ['a reset', (s) => s.close(constants.NGHTTP2_PROTOCOL_ERROR), 'backend_unavailable', ''],
      ['a dropped connection', (s) => s.session.destroy(), 'backend_unavailable', ''],
      [
        'an answer with no status',
        (stream) => {
          stream.respond(grpc);
          stream.end(framed('a'));
        },
        'backend_unavailable',
        '',
      ],
    ])('fails on %s', async (_name, answer, code, words) => {
      const { transport } = await open(Transport, (stream) =>
        stream.resume().on('end', () => answer(stream)),
      );
      expect(await failure(transport, 'a')).toMatchObject({
        code,
        message: expect.stringContaining(words),
      });
    });

    test('fails when the server refuses it without reading it', async () => {
      const tooLarge = { 'grpc-status': '8', 'grpc-message': 'Received message larger than max' };
      const { transport } = await open(Transport, alone({ ...grpc, ...tooLarge }));
      expect(await failure(transport, 'a'.repeat(5e6))).toMatchObject({ code: 'body_too_large' });
    });

    test("fails as the backend's fault if its answer cannot be read", async () => {
      const { transport } = await open(Transport, echo);
      const json = { ...method, responseDeserialize: JSON.parse };
      expect(await failure(transport, '{', {}, json)).toMatchObject({
        code: 'backend_error',
        message: expect.stringContaining('JSON'),
      });
    });

    test('fails if nothing listens', async () => {
      const { transport, server } = await open(Transport, echo);
      await new Promise((resolve) => server.close(resolve));
      expect(await failure(transport, 'a')).toMatchObject({
        code: 'backend_unavailable',
        message: expect.stringContaining('ECONNREFUSED'),
      });
    });

    test('is sent again if it was refused, but not for ever', async () => {
      let refusals = 3;
      const { transport } = await open(Transport, (stream) =>
        refusals-- > 0 ? stream.close(constants.NGHTTP2_REFUSED_STREAM) : echo(stream),
      );
      expect(await send(transport, 'a')).toBe('a');
      refusals = 4;
      expect(await failure(transport, 'a')).toMatchObject({ code: 'backend_unavailable' });
      expect(refusals).toBe(0);
    });

    test('finishes on a connection that is going away, while the next opens another', async () => {
      let first: unknown;
      const { transport, sessions } = await open(Transport, (stream) => {
        if (first) return echo(stream);
        first = stream;
        stream.session.goaway(constants.NGHTTP2_NO_ERROR, stream.id);
      });
      const begun = send(transport, 'a');
      await expect.poll(() => first !== undefined).toBe(true);
      expect(await send(transport, 'b')).toBe('b');
      echo(first);
      expect([await begun, sessions.length]).toEqual(['a', 2]);
    });

    test('fails with the reason that its transport was closed for', async () => {
      const onStream = vi.fn();
      const { transport } = await open(Transport, onStream);
      const waiting = send(transport, 'a'.repeat(5e6));
      await expect.poll(() => onStream.mock.calls.length).toBe(1);
      const reason = new Error('Closed.');
      transport.close(reason);
      await expect(waiting).rejects.toBe(reason);
    });
  });
});

describe('memory that is lent to node:http2', () => {
  test('is read in place, and released with the answer', async () => {
    const { transport } = await open(Http2Channel, echo);
    const parts = ['ab', '', 'cd', ''].map((text) => Buffer.from(text));
    const release = vi.fn();
    const answer = transport.send(method, { parts, release }, inTime());
    parts[2].fill('x');
    expect(await answer).toBe('abxx');
    await nextTurn();
    expect(release).toHaveBeenCalledOnce();
  });

  test('takes a large answer, and is not written once the call has ended', async () => {
    const answer = framed('a'.repeat(500_000));
    let halfSent: ServerHttp2Stream;
    const { transport } = await open(Http2Channel, (stream, headers) => {
      if (headers[':path'] === method.path) return echo(stream);
      halfSent = begin(stream.resume());
      stream.write(answer.subarray(0, 200_000));
    });
    const room = Buffer.from(new SharedArrayBuffer(600_000));
    const send = (using, text, signal) => {
      const options = { ...inTime(), signal, borrow: () => room };
      return transport.send(using, { parts: [Buffer.from(text)], release() {} }, options);
    };
    const long = 'xy'.repeat(250_000);
    expect((await send(method, long)) === long).toBe(true);
    expect(room.toString('latin1', 499_998, 500_001)).toBe('xy\0');

    const leaving = new AbortController();
    const left = send({ ...method, path: '/test/Half' }, '', leaving.signal);
    await expect.poll(() => room.toString('latin1', 199_994, 199_995)).toBe('a');
    halfSent.write(answer.subarray(200_000));
    leaving.abort(new Error('Left.'));
    room.fill(0);
    await expect(left).rejects.toThrow('Left.');
    expect(await transport.call(method, 'after it', inTime())).toBe('after it');
    expect(room.includes('a')).toBe(false);
  });

  test('is released by a call that never starts', async () => {
    const { transport } = await open(Http2Channel, echo);
    const message = { parts: [Buffer.from('a')], release: vi.fn() };
    await expect(transport.send(method, message, { deadline: 0 })).rejects.toThrow('Deadline');
    await nextTurn();
    expect(message.release).toHaveBeenCalledOnce();
  });

  test('is never read after its release, when calls are cancelled on a stalled socket', async () => {
    const [own, reused] = [1, 2];
    const seen = { own: 0, reused: 0 };
    const server = createServer({ settings: { initialWindowSize: 2 ** 30 } });
    server.on('session', (session) => session.on('error', () => {}).setLocalWindowSize(2 ** 30));
    server.on('stream', (stream) => echo(stream.on('error', () => {})));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const link = await stallableLink(server.address().port, (data) => {
      if (data.includes(Buffer.alloc(64, own))) seen.own++;
      if (data.includes(Buffer.alloc(64, reused))) seen.reused++;
    });
    const transport = new Http2Channel(link.address, securityFrom({ backend_tls: false }));
    onTestFinished(() => {
      transport.close(new Error('The test is over.'));
      server.close();
    });
    await transport.call(method, 'connect', inTime());

    link.stall();
    const leaving = new AbortController();
    let released = 0;
    const calls = [1e6, 20e6, 20e6].map((length) => {
      const memory = Buffer.alloc(length, own);
      const release = () => {
        memory.fill(reused);
        released++;
      };
      const options = { ...inTime(), signal: leaving.signal };
      return transport.send(method, { parts: [memory], release }, options);
    });
    await link.untilWaiting();
    leaving.abort(new Error('Left.'));
    for (const call of calls) await expect(call).rejects.toThrow('Left.');
    await nextTurn();
    expect(released).toBeLessThan(3);

    link.resume();
    await expect.poll(() => released).toBe(3);
    expect(await transport.call(method, 'still there', inTime())).toBe('still there');
    expect([seen.own > 0, seen.reused]).toEqual([true, 0]);
  });
});

/** A TCP relay for one connection, which can stop reading from the client. */
async function stallableLink(port, onData) {
  let client: Socket;
  const relay = createRelay((socket) => {
    const upstream = connect(port, '127.0.0.1').on('error', () => {});
    client = socket.on('error', () => {}).on('close', () => upstream.destroy());
    client.on('data', onData).on('data', (data) => upstream.write(data));
    upstream.pipe(client);
  });
  await once(relay.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void relay.close());
  return {
    address: `127.0.0.1:${relay.address().port}`,
    stall: () => client.pause(),
    untilWaiting: () => expect.poll(() => client.readableLength).toBeGreaterThan(0),
    resume: () => client.resume(),
  };
}
