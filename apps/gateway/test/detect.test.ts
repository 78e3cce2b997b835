import { gzipSync } from 'node:zlib';
import { describeWith, detectorModel, echoModel, startConch, startTriton } from '@conch/testkit';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import {
  call,
  colourDetector,
  colourSeen,
  expectColour,
  flatPhoto,
  form,
  post,
  slotFiles,
  statisticsOf,
  untilInFlight,
} from './helpers.ts';

const colour = [10, 120, 250];

describeWith(['triton', 'shared-memory'], 'detection on real Triton', () => {
  let triton;
  let photo;
  beforeAll(async () => {
    photo = await flatPhoto(colour);
    triton = await startTriton({
      models: [
        detectorModel('colours', { versions: [1, 2] }),
        detectorModel('half', { datatype: 'FP16' }),
        detectorModel('bytes', { datatype: 'UINT8', maxBatchSize: 0 }),
        detectorModel('slow', { delayMs: 1500, maxBatchSize: 1, config: 'dynamic_batching {}' }),
        echoModel('echo', [{ name: 'x', datatype: 'FP32', dims: [3, 640, 640] }]),
      ],
    });
  });
  afterAll(() => triton?.stop());

  const models = {
    objects: { ...colourDetector, model: 'colours' },
    old: { ...colourDetector, model: 'colours', version: 1 },
    half: colourDetector,
    bytes: colourDetector,
    slow: colourDetector,
    echo: colourDetector,
    absent: colourDetector,
  };
  const start = (settings) =>
    startConch({
      settings: { backends: [triton.address], workers: 2, cache: false, models, ...settings },
    });

  describe.each(['required', 'off'])('with shared memory %s', (mode) => {
    let conch;
    beforeAll(async () => {
      conch = await start({ shared_memory: mode });
    });
    afterAll(() => conch?.stop());

    test("answers in the contract's form", async () => {
      const { body, headers } = await post(conch, '/v1/detect', form({ image: photo }));
      expect(body).toEqual({
        detections: expect.any(Array),
        num_detections: 4,
        status: 'success',
        image: { width: 640, height: 640 },
        model: { name: 'objects', version: '2', backend: 'triton' },
        total_time_ms: expect.any(Number),
        request_id: headers.get('x-request-id'),
      });
      expect(body.detections.map((box) => [box.class, box.class_name, box.confidence])).toEqual([
        [0, 'a', 0.9],
        [1, 'b', 0.8],
        [2, 'c', 0.7],
        [3, 'd', 0.6],
      ]);
      expect(headers.get('x-process-time')).toMatch(/^\d+\.\d\dms$/);
      expect(headers.get('server-timing')).toMatch(
        /read;dur=.*encode;dur=.*infer;dur=.*decode;dur=.*total;dur=/,
      );
      expect(slotFiles(conch).length > 0).toBe(mode === 'required');
    });

    test.each(['half', 'bytes'])('feeds the %s model', async (model) => {
      await expectColour(conch, colour, `?model=${model}`);
    });

    test('never mixes up callers', async () => {
      await Promise.all(
        Array.from({ length: 40 }, (_, n) => expectColour(conch, [n, 255 - n, 3 * n])),
      );
    });

    test('says whether shared memory is in use', async () => {
      const { body } = await call(conch, '/health');
      expect(body.performance.optimizations).toMatchObject({
        shared_memory: mode === 'required',
        jpeg_turbo: true,
      });
      expect(body).toMatchObject({
        status: 'degraded',
        services: { triton: { url: triton.address, status: 'healthy' } },
      });
      expect(body.models.filter(({ ready }) => !ready).map(({ name }) => name)).toEqual([
        'echo',
        'absent',
      ]);
    });
  });

  describe('requests', () => {
    let conch;
    beforeAll(async () => {
      conch = await start({ limits: { body: '1MB', pixels: 1e6 } });
    });
    afterAll(() => conch?.stop());

    const json = (fields) => JSON.stringify({ image: photo.toString('base64'), ...fields });

    test.each([
      ['the field file', () => [form({ file: photo })]],
      ['a raw body', () => [photo]],
      ['a raw body labelled JSON', () => [photo, { 'content-type': 'application/json' }]],
      ['a raw body with a malformed type', () => [photo, { 'content-type': 'png' }]],
      ["a raw body whose type is half a form's", () => [photo, { 'content-type': 'multipart/' }]],
      ['a gzipped body', () => [gzipSync(photo), { 'content-encoding': 'gzip' }]],
      ['a body of unknown length', () => [new Blob([photo, Buffer.alloc(200_000)]).stream()]],
      ['base64', () => [json()]],
      ['a data URL', () => [json({ image: `data:image/jpeg;base64,${photo.toString('base64')}` })]],
    ])('takes %s', async (_, make) => {
      const [body, headers] = make();
      expect(colourSeen((await post(conch, '/detect', body, { headers })).body)).toEqual(colour);
    });

    test.each([
      ['?confidence=0.75', () => photo, [0, 1]],
      ['?classes=3,b', () => photo, [1, 3]],
      ['?classes=a&classes=2', () => photo, [0, 2]],
      ['?max_detections=3', () => form({ image: photo, max_detections: '1', confidence: '' }), [0]],
      ['', () => json({ classes: [2], model: null }), [2]],
    ])('applies options %s', async (query, body, classes) => {
      const reply = await post(conch, `/v1/detect${query}`, body());
      expect(reply.body.detections.map((box) => box.class)).toEqual(classes);
    });

    test("finds a model by model_name, by the server's name, and at a pinned version", async () => {
      expect((await expectColour(conch, colour, '?model_name=old')).model).toMatchObject({
        name: 'old',
        version: '1',
      });
      expect((await expectColour(conch, colour, '?model=colours')).model.name).toBe('objects');
    });

    test.each([
      ['', () => '', 400, 'invalid_image', /empty/],
      ['', () => 'plain words', 415, 'unsupported_media_type', /JPEG/],
      ['', () => photo.subarray(0, 2000), 400, 'invalid_image', /cut/],
      ['', () => flatPhoto(colour, 1001, 1000), 413, 'image_too_large', /1001/],
      ['', () => Buffer.alloc(3e6), 413, 'body_too_large', /3000000 bytes .* 1 MB/],
      ['', () => new Blob([Buffer.alloc(3e6)]).stream(), 413, 'body_too_large', /1 MB/],
      ['', () => form({ photo }), 400, 'invalid_request', /named "image" or "file".*\["photo"\]/],
      ['', () => '{"image": ', 400, 'invalid_request', /not valid JSON/],
      ['', () => '{"image": "a*b"}', 400, 'invalid_request', /not base64/],
      [
        '',
        () => '{"image": "https://example.com/a.jpg"}',
        400,
        'invalid_request',
        /fetches no URLs/,
      ],
      ['?confidence=2', () => photo, 400, 'invalid_request', /confidence: .* but got 2/],
      ['?confidnce=0.9', () => photo, 400, 'invalid_request', /Did you mean "confidence"/],
      ['?iou=high', () => photo, 400, 'invalid_request', /iou: .* from 0 to 1, but got "high"/],
      ['?classes=9', () => photo, 400, 'invalid_request', /no class "9".* 0 to 3/],
      ['?model=nope', () => photo, 404, 'model_not_found', /"nope".*objects, old/],
      ['?model=absent', () => photo, 503, 'model_not_ready', /has not loaded "absent"/],
      ['?model=echo', () => photo, 500, 'model_mismatch', /Model "echo" does not fit.*num_dets/],
    ])('case %# %s is refused with its cause', async (query, body, status, code, message) => {
      const reply = await post(conch, `/v1/detect${query}`, await body());
      expect(reply.body).toMatchObject({
        error: { code, message: expect.stringMatching(message) },
        detail: reply.body.error.message,
      });
      expect(reply.status).toBe(status);
      expect(reply.headers.get('x-request-id')).toBe(reply.body.request_id);
    });

    test('limits a compressed body by its inflated size', async () => {
      const reply = await post(conch, '/detect', gzipSync(Buffer.alloc(5e6)), {
        headers: { 'content-encoding': 'gzip' },
      });
      expect([reply.status, reply.body.error.message]).toEqual([
        413,
        expect.stringContaining('once inflated'),
      ]);
    });

    test.each([
      ['/nowhere', 404],
      ['/v1/detect', 405],
      ['/%zz', 400],
    ])('GET %s gets %i with the usual headers', async (path, status) => {
      const reply = await call(conch, path, { headers: { 'x-request-id': 'mine-1' } });
      expect([reply.status, reply.headers.get('x-request-id')]).toEqual([status, 'mine-1']);
      expect(Object.keys(reply.body.error)).toEqual(['message', 'type', 'code', 'param']);
      expect(reply.headers.get('server-timing')).toContain('total');
    });

    test('describes itself, with no outside files', async () => {
      const { paths } = (await call(conch, '/openapi.json')).body;
      expect(paths['/v1/detect'].post.parameters.map(({ name }) => name)).toContain('confidence');
      expect(Object.keys(paths['/v1/detect'].post.requestBody.content)).toContain(
        'multipart/form-data',
      );
      const page = await fetch(`${conch.url}/docs`);
      const links = [...(await page.text()).matchAll(/(?:src|href)="([^"]+)"/g)].map(
        ([, link]) => new URL(link, page.url),
      );
      expect(links.length).toBeGreaterThan(1);
      for (const link of links)
        expect([link.origin, (await fetch(link)).status]).toEqual([conch.url, 200]);
    });

    test('a caller who leaves cancels the backend call, and a slow request is a warning', async () => {
      const running = post(conch, '/v1/detect?model=slow', photo);
      await untilInFlight(conch, 1);
      const pending = async () =>
        /nv_inference_pending_request_count\{model="slow".*\} (\d+)/.exec(
          await (await fetch(`http://${triton.metricsAddress}/metrics`)).text(),
        )[1];
      const leaving = new AbortController();
      const leavers = [1, 2, 3, 4, 5].map(() =>
        post(conch, '/v1/detect?model=slow', photo, { signal: leaving.signal }).catch(() => {}),
      );
      await untilInFlight(conch, 6);
      await expect
        .poll(async () => Number(await pending()), { timeout: 10_000 })
        .toBeGreaterThanOrEqual(4);
      leaving.abort();
      await Promise.all([running, ...leavers]);

      const { request_id } = await expectColour(conch, colour, '?model=slow');
      // Triton has already taken up one or two of them. Uncancelled, it would run all seven.
      expect((await statisticsOf(triton, 'slow')).execution_count).toBeLessThanOrEqual(5);
      await expect
        .poll(() => conch.logs().find((line) => line.request_id === request_id), {
          timeout: 20_000,
        })
        .toMatchObject({ level: 40, msg: 'Slow request' });
      expect(conch.logs().filter(({ status }) => status === 499)).toHaveLength(5);
    });
  });

  test('a slow backend gets 504, and a full gateway 429', async () => {
    const conch = await start({ limits: { timeout: '700ms', concurrency: 1 } });
    const replies = await Promise.all(
      [1, 2].map(() => post(conch, '/v1/detect?model=slow', photo)),
    );
    await conch.stop();
    expect(replies.map(({ status, body }) => [status, body.error.code]).sort()).toEqual([
      [429, 'overloaded'],
      [504, 'timeout'],
    ]);
  });
});
