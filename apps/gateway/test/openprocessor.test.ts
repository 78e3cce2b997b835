import { readFile } from 'node:fs/promises';
import { demoTokenizer } from '@conch/assets';
import { describeWith, detectorModel, inCheckout, startConch, startTriton } from '@conch/testkit';
import sharp from 'sharp';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { call, cellMeansModel, flatPhoto, form, post } from './helpers.ts';

const models = [
  detectorModel('yolov11_small_trt_end2end', { parameters: { box_unit: 640 } }),
  cellMeansModel('mobileclip2_s2_image_encoder', 256, [512]),
  {
    name: 'mobileclip2_s2_text_encoder',
    script: 'token_ids.py',
    maxBatchSize: 8,
    inputs: [{ name: 'text_tokens', datatype: 'INT64', dims: [77] }],
    outputs: [{ name: 'text_embeddings', datatype: 'FP32', dims: [512] }],
  },
];

const receipt = { total_time_ms: expect.any(Number), request_id: expect.any(String) };
const success = { status: 'success', ...receipt };
const unitLength = expect.closeTo(1, 5);
const json = { headers: { 'content-type': 'application/json' } };

/** Which of red, green and blue the scripted image encoder saw. */
const coloursIn = (embedding) => [0, 64, 128].map((index) => embedding[index] > 0);

describeWith(['triton'], 'examples/openprocessor/conch.yaml', () => {
  let triton;
  let conch;
  /** Red on the left and blue on the right. */
  let image;

  beforeAll(async () => {
    triton = await startTriton({ models });
    conch = await startConch({
      settings: await readFile(inCheckout('examples/openprocessor/conch.yaml'), 'utf8'),
      args: ['--backend', triton.address, '--workers', '1'],
      // MiniLM's stands in for CLIP's. It opens a text with 101 and closes it with 102.
      files: { 'tokenizer.json': await readFile(await demoTokenizer()) },
    });
    image = await sharp(await flatPhoto([255, 0, 0], 200, 300))
      .extend({ right: 200, background: 'blue' })
      .toBuffer();
  });
  afterAll(() => Promise.all([conch?.stop(), triton?.kill()]));

  async function tokensOf(prefix, text) {
    const request = JSON.stringify({ text, use_cache: false });
    const { body } = await post(conch, `${prefix}/embed/text`, request, json);
    expect(body).toMatchObject({ text, embedding_norm: unitLength, ...success });
    expect(body.embedding).toHaveLength(512);
    return body.embedding
      .slice(0, 77)
      .map((value) => Math.round((value / body.embedding[0]) * 101));
  }

  describe.each(['', '/v1'])('under "%s"', (prefix) => {
    test('/detect', async () => {
      const photo = await flatPhoto([255, 0, 0], 400, 400);
      const path = `${prefix}/detect?model_name=yolov11_small_trt_end2end&confidence=0.85`;
      // Not enlarged, the photo lies 120 pixels in. It fills 100 of the 256 points that the model samples.
      const red = (100 + (156 * 114) / 255) / 256;
      const { body } = await post(conch, path, form({ image: photo }));
      expect(body).toMatchObject({
        detections: [
          {
            x1: expect.closeTo((160 + 150 * red - 120) / 400, 4),
            confidence: expect.closeTo(0.9),
            class: 0,
            class_name: 'person',
          },
        ],
        num_detections: 1,
        image: { width: 400, height: 400 },
        model: { name: 'yolov11_small_trt_end2end', backend: 'triton' },
        ...success,
      });
    });

    test('/embed/image', async () => {
      const path = `${prefix}/embed/image?use_cache=False&model_name=mobileclip2_s2_image_encoder`;
      const { body } = await post(conch, path, form({ image }));
      expect(body).toMatchObject({ embedding_norm: unitLength, ...success });
      expect(body.embedding).toHaveLength(512);
      expect(coloursIn(body.embedding)).toEqual([true, false, false]);
    });

    test('/embed/boxes', async () => {
      const boxes = [
        [0.6, 0.2, 1, 0.9],
        [0, 0, 0.5, 1],
      ];
      const fields = form({ image, boxes: JSON.stringify(boxes) });
      const { body } = await post(conch, `${prefix}/embed/boxes`, fields);
      expect(body).toMatchObject({
        boxes: boxes.map((box) => ({ box })),
        num_boxes: 2,
        ...success,
      });
      expect(body.boxes.map(({ embedding }) => coloursIn(embedding))).toEqual([
        [false, false, true],
        [true, false, false],
      ]);
    });

    async function postImages(path, files) {
      const fields = new FormData();
      for (const [name, bytes] of Object.entries(files))
        fields.append('images', new Blob([bytes]), name);
      return (await post(conch, prefix + path, fields)).body;
    }
    const notAnImage = expect.stringMatching(/image|photo/);

    test('/detect/batch', async () => {
      const path = '/detect/batch?model_name=yolov11_small_trt_end2end&confidence=0.85';
      const { detections } = (await post(conch, '/detect?confidence=0.85', image)).body;
      expect(await postImages(path, { 'bad.jpg': 'text', 'good.png': image })).toMatchObject({
        total_images: 2,
        processed_images: 1,
        failed_images: 1,
        results: [
          {
            filename: 'good.png',
            image_index: 1,
            detections,
            num_detections: 1,
            status: 'success',
            image: { width: 400, height: 300 },
          },
        ],
        failures: [{ filename: 'bad.jpg', index: 0, error: notAnImage }],
        ...success,
      });
      expect((await postImages(path, { 'good.png': image })).failures).toBeNull();
      expect((await postImages(path, { 'bad.jpg': 'text' })).status).toBe('all_failed');
    });

    test('/embed/batch', async () => {
      const { embedding } = (await post(conch, '/embed/image', image)).body;
      expect(await postImages('/embed/batch', { 'good.png': image, 'bad.jpg': 'text' })).toEqual({
        total: 2,
        successful: 1,
        failed: 1,
        status: 'partial',
        results: [
          {
            index: 0,
            filename: 'good.png',
            embedding,
            embedding_norm: unitLength,
            status: 'success',
            error: null,
          },
          {
            index: 1,
            filename: 'bad.jpg',
            embedding: [],
            embedding_norm: 0,
            status: 'error',
            error: notAnImage,
          },
        ],
        ...receipt,
      });
    });

    test('/embed/text', async () => {
      expect(await tokensOf(prefix, 'a')).toEqual([101, 1037, 102, ...Array(74).fill(49407)]);
      expect(await tokensOf(prefix, 'a '.repeat(99))).toEqual([101, ...Array(75).fill(1037), 102]);
    });

    test.each(['detect', 'embed/image', 'embed/boxes', 'embed/text'])(
      'an error of /%s has "detail"',
      async (route) => {
        const { status, body } = await post(conch, `${prefix}/${route}`, '{}', json);
        expect(status).toBe(400);
        expect(body).toMatchObject({ detail: body.error.message, ...receipt });
      },
    );
  });

  test('/health', async () => {
    expect((await call(conch, '/health')).body).toMatchObject({
      status: 'healthy',
      version: expect.any(String),
      services: { triton: { url: triton.address, status: expect.any(String) } },
      performance: { memory_mb: expect.any(Number), optimizations: expect.any(Object) },
    });
  });
});
