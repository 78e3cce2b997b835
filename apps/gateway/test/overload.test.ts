import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import {
  describeWith,
  detectorModel,
  echoModel,
  languageModel,
  startConch,
  startTriton,
  temporaryFolder,
} from '@conch/testkit';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { call, colourDetector, expectColour, flatPhoto, post, statisticsOf } from './helpers.ts';
import { allowForCrashes } from './triton-crashes.ts';
import { floats, postJson } from './v2-helpers.ts';

describeWith(['triton'], 'overload', () => {
  const folder = temporaryFolder('scripts');
  let triton;

  beforeAll(async () => {
    const x = [{ name: 'x', datatype: 'FP32', dims: [-1] }];
    const shortQueue = 'dynamic_batching { default_queue_policy { max_queue_size: 1 } }';
    triton = await startTriton({
      models: [
        detectorModel('objects'),
        detectorModel('slow', { delayMs: 600 }),
        detectorModel('slower', { delayMs: 1000 }),
        echoModel('narrow', x, { maxBatchSize: 1, config: shortQueue }),
        languageModel('vllm', 'vllm', { folder }),
        languageModel('other', 'vllm', { folder }),
      ],
    });
  });

  afterAll(() => triton?.kill());
  const cancelling = allowForCrashes(() => [triton]);

  const chat = { task: 'generate', preset: 'vllm' };

  async function start(limits, models: object = { objects: colourDetector }) {
    const conch = await startConch({
      settings: { backends: [triton.address], workers: 1, cache: false, limits, models },
    });
    onTestFinished(async () => void (await conch.stop()));
    return conch;
  }

  /** A connection on which a test says as little of a request as it likes. */
  function sendPart({ url }, text) {
    const socket = connect(Number(new URL(url).port), '127.0.0.1').setEncoding('utf8');
    onTestFinished(() => void socket.destroy());
    let heard = '';
    socket.on('data', (more) => (heard += more)).write(text);
    const hears = (pattern) => expect.poll(() => heard, { timeout: 20_000 }).toMatch(pattern);
    return { socket, hears };
  }

  const head = (bytes) =>
    `POST /v1/detect HTTP/1.1\r\nHost: 127.0.0.1\r\nExpect: 100-continue\r\nContent-Length: ${bytes}\r\n\r\n`;

  /** A request that has been admitted, and holds its permit until its body comes. */
  async function holdUpload(conch, bytes = 10) {
    const upload = sendPart(conch, head(bytes));
    await upload.hears(/^HTTP\/1.1 100/);
    return upload;
  }

  function generate(conch, model, ...steps) {
    const body = JSON.stringify({ model, prompt: `@@${JSON.stringify({ steps })}`, stream: true });
    return fetch(`${conch.url}/v1/completions`, { method: 'POST', body });
  }

  /** Opens streams until one is refused. They run to their end with the test. */
  async function fillWithStreams(conch, model) {
    const gate = crypto.randomUUID();
    const open = [];
    onTestFinished(async () => {
      writeFileSync(join(folder, gate), '');
      await Promise.all(open.map((response) => response.text()));
    });
    while (open.length < 50) {
      const response = await generate(conch, model, 'a', { wait: gate });
      if (response.status === 429)
        return { opened: open.length, refusal: (await response.json()).error.message };
      open.push(response);
    }
  }

  function expectRefusal({ status, headers, body }, message) {
    expect([status, headers.get('retry-after')]).toEqual([429, '1']);
    expect(body.error).toMatchObject({ code: 'overloaded', message });
  }

  function untilServed(conch) {
    const send = async () => (await post(conch, '/v1/detect', await flatPhoto([1, 2, 3]))).status;
    return expect.poll(send, { timeout: 20_000 }).toBe(200);
  }

  test('request 513 is refused unread, while probes answer and the log stays short', async () => {
    const conch = await start({ upload_idle: '1m' });
    const held = [];
    while (held.length < 512)
      held.push(...(await Promise.all(Array.from({ length: 128 }, () => holdUpload(conch)))));

    const refusals = await Promise.all(
      Array.from({ length: 200 }, () => post(conch, '/v1/detect', 'x')),
    );
    for (const refusal of refusals)
      expectRefusal(refusal, 'Conch is at its limit of 512 requests in flight.');
    const lines = () => conch.logs().filter(({ code }) => code === 'overloaded');
    const logged = () => lines().reduce((sum, { count = 1 }) => sum + count, 0);
    await expect.poll(logged, { timeout: 20_000 }).toBe(200);
    expect(lines().length).toBeLessThan(100);

    await sendPart(conch, head(10)).hears(/^HTTP\/1.1 429/);
    // Its sender is still writing when the refusal comes, and must get to read it.
    expect((await post(conch, '/v1/detect', Buffer.alloc(20e6))).status).toBe(429);
    for (const path of ['/health', '/health/live', '/health/ready', '/v2/health/ready', '/metrics'])
      expect((await fetch(conch.url + path)).status).toBe(200);

    held.pop().socket.destroy();
    await untilServed(conch);
    for (const { socket } of held) socket.destroy();
  });

  test('bodies count against the budget of bytes as they arrive, and as inflated', async () => {
    const conch = await start({ bytes_in_flight: '1MB', upload_idle: '1m' });
    const { socket } = await holdUpload(conch, 900_000);
    const large = Buffer.alloc(200_000);
    socket.write(Buffer.alloc(899_000));
    // The probe only declares a size: bytes of its own could crowd out the upload as it arrives.
    const oneTooMany = head(2 ** 20 - 899_000 + 1);
    const probe = async () => (await once(sendPart(conch, oneTooMany).socket, 'data'))[0];
    await expect.poll(probe).toMatch(/^HTTP\/1.1 429/);
    for (const [body, headers] of [
      [large],
      [new Blob([large]).stream()],
      [gzipSync(large), { 'content-encoding': 'gzip' }],
    ]) {
      expectRefusal(
        await post(conch, '/v1/detect', body, { headers }),
        'Conch is at its limit of 1 MB of bodies in flight.',
      );
    }
    await expectColour(conch, [1, 2, 3]);

    socket.destroy();
    const padded = Buffer.concat([await flatPhoto([1, 2, 3]), Buffer.alloc(2e6)]);
    const alone = async () => (await post(conch, '/v1/detect', padded)).status;
    await expect.poll(alone, { timeout: 20_000 }).toBe(200);
  });

  test('uploads that declare the whole budget and stall cost others nothing, and are ended', async () => {
    const conch = await start({ upload_idle: '2s' });
    const stalled = await Promise.all(
      Array.from({ length: 11 }, () => holdUpload(conch, 48_806_446)),
    );
    for (const { socket } of stalled) socket.write('0123456789');
    const padded = Buffer.concat([await flatPhoto([1, 2, 3]), Buffer.alloc(2e6)]);
    expect((await post(conch, '/v1/detect', padded)).status).toBe(200);
    for (const { hears } of stalled) await hears(/HTTP\/1.1 408.*stalled for 2 s. Only 10 bytes/s);
  });

  test('streams have a limit of their own, and do not count as requests', async () => {
    const conch = await start({ streams: 3, concurrency: 1 }, { vllm: chat });
    expect(await fillWithStreams(conch, 'vllm')).toEqual({
      opened: 3,
      refusal: 'Conch is at its limit of 3 open streams.',
    });
    expect(
      (await postJson(conch, '/v2/models/narrow/infer', { inputs: [floats([1])] })).status,
    ).toBe(200);
  });

  test('each model leaves a quarter of what it finds, unless it has a limit of its own', async () => {
    const conch = await start(
      { streams: 16 },
      { vllm: chat, other: chat, capped: { ...chat, model: 'other', concurrency: 1 } },
    );
    expect(await fillWithStreams(conch, 'vllm')).toEqual({
      opened: 12,
      refusal: 'Model "vllm" is at its limit of 12 open streams.',
    });
    expect(await fillWithStreams(conch, 'capped')).toMatchObject({ opened: 1 });
    expect(await fillWithStreams(conch, 'other')).toEqual({
      opened: 2,
      refusal: 'Model "other" is at its limit of 3 open streams.',
    });
  });

  test('a slow model starves no other of permits or of tensor memory', cancelling, async () => {
    const conch = await start(
      { concurrency: 16, tensor_memory: '20MB' },
      { objects: colourDetector, slow: colourDetector },
    );
    const photo = await flatPhoto([9, 9, 9], 32, 32);
    const leave = new AbortController();
    const ends = [];
    for (let sent = 0; sent < 16; sent++) {
      post(conch, '/v1/detect?model=slow', photo, { signal: leave.signal }).then(
        ({ status }) => ends.push(status),
        () => {},
      );
    }
    await expect.poll(() => ends, { timeout: 20_000 }).toContain(429);
    await expectColour(conch, [1, 2, 3], '?model=objects');
    // Behind the slow model's backlog, it would have been answered after nine of those.
    expect(ends.filter((status) => status === 200).length).toBeLessThan(6);
    leave.abort();
  });

  test('an interactive caller passes the batch items that wait', cancelling, async () => {
    const conch = await start({ tensor_memory: '5MB' }, { slow: colourDetector });
    const photo = await flatPhoto([9, 9, 9], 32, 32);
    const body = `${JSON.stringify({ image: photo.toString('base64') })}\n`.repeat(8);
    const runs = async () => (await statisticsOf(triton, 'slow')).execution_count;
    const leave = new AbortController();
    const batch = () =>
      fetch(`${conch.url}/v1/batch`, { method: 'POST', body, signal: leave.signal });
    await Promise.any(Array.from({ length: 4 }, batch));

    const before = await runs();
    expect((await post(conch, '/v1/detect', photo)).status).toBe(200);
    // Each batch has four items in line for the only slot.
    expect((await runs()) - before).toBeLessThan(8);
    leave.abort();
  });

  test('work that cannot meet its deadline never reaches the model', async () => {
    // There is ample time for one call and clearly too little for two, so none ends near the deadline.
    const conch = await start(
      { timeout: '1700ms', tensor_memory: '5MB' },
      { slower: colourDetector },
    );
    await untilServed(conch);
    const photo = await flatPhoto([9, 9, 9], 32, 32);
    const runs = async () => (await statisticsOf(triton, 'slower')).execution_count;
    const before = await runs();

    const replies = await Promise.all(
      Array.from({ length: 8 }, () => post(conch, '/v1/detect', photo)),
    );
    const dropped = replies.filter(({ body }) => /the model needs/.test(body.error?.message));
    expect(dropped.length).toBeGreaterThanOrEqual(6);
    for (const { status, headers } of dropped) {
      expect(status).toBe(504);
      expect(headers.get('server-timing')).not.toContain('infer');
    }
    expect((await runs()) - before).toBeLessThanOrEqual(2);
  });

  test("Triton's full queue is a 429, and the server stays in use", async () => {
    const conch = await start({});
    const body = { inputs: [floats([1])], parameters: { delay_ms: 200 } };
    const replies = await Promise.all(
      Array.from({ length: 12 }, () => postJson(conch, '/v2/models/narrow/infer', body)),
    );
    expect(new Set(replies.map(({ status }) => status))).toEqual(new Set([200, 429]));
    const refusal = replies.find(({ status }) => status === 429);
    expect(refusal.body.error).toMatch(/overloaded.*maximum queue size/);
    expect(refusal.headers.get('retry-after')).toBe('1');
    expect((await call(conch, '/health')).body.status).toBe('healthy');
    expect(conch.logs().filter(({ msg }) => msg.includes('keeps trying'))).toEqual([]);
  });

  test('slow headers and slow bodies get 408, and give up their place', async () => {
    const conch = await start({ timeout: '1s', concurrency: 1 });
    const headers = sendPart(conch, 'POST /v1/detect HTTP/1.1\r\nHost: 127.0.0.1\r\n');
    const closed = once(headers.socket, 'close');
    const upload = await holdUpload(conch);
    upload.socket.write('abc');
    await upload.hears(/HTTP\/1.1 408.*Only 3 bytes of its body had arrived.*upload_timeout/s);
    await headers.hears(/^HTTP\/1.1 408/);
    await closed;
    await untilServed(conch);
  });
});
