import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { samplePhoto } from '@conch/assets';
import {
  describeWith,
  detectorModel,
  pythonEnv,
  sharedData,
  startConch,
  startTriton,
} from '@conch/testkit';
import sharp from 'sharp';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import {
  call,
  cellMeansModel,
  colourDetector,
  flatPhoto,
  form,
  post,
  statisticsOf,
} from './helpers.ts';

const labels = Array.from({ length: 192 }, (_, index) => `cell ${index}`);
const tagging = {
  fit: 'stretch',
  channels: 'bgr',
  mean: 0.5,
  std: 0.25,
  antialias: false,
  exact: true,
};
const models = {
  imagenet: { task: 'classify', model: 'scores', labels, image: { exact: true } },
  tagger: { task: 'classify', model: 'scores', activation: 'sigmoid', image: tagging },
  mislabelled: { task: 'classify', model: 'scores', labels: ['cat', 'dog'] },
  vectors: { task: 'embed', image: { exact: true } },
  pooled: { task: 'embed_image', model: 'patches', pooling: 'mean', normalize: false },
  unpooled: { task: 'embed_image', model: 'patches' },
  objects: { ...colourDetector, labels: ['<b>a & b', 'nul\0', '猫', ''] },
  narrow: { ...colourDetector, model: 'objects', labels: ['i'.repeat(20)] },
  wide: { ...colourDetector, model: 'objects', labels: ['W'.repeat(20)] },
};

const shared = ['coco/000000000139.jpg', 'coco/000000000724.jpg', 'exif/Portrait_6.jpg'];
const paths = [
  await samplePhoto('rocket.jpg'),
  await samplePhoto('chelsea.png'),
  ...shared.map((path) => sharedData(path)).filter(existsSync),
];

const furthest = (a, b) => Math.max(...a.map((value, index) => Math.abs(value - b[index])));

describeWith(['triton'], 'image tasks', () => {
  let triton;
  let conch;
  let grey;

  beforeAll(async () => {
    triton = await startTriton({
      models: [
        cellMeansModel('scores', 224, [192]),
        cellMeansModel('vectors', 256, [192]),
        cellMeansModel('patches', 64, [3, 64]),
        detectorModel('objects'),
      ],
    });
    conch = await startConch({
      settings: { backends: [triton.address], workers: 1, models },
      // As in a small container, there are no system fonts.
      files: { 'fonts.conf': '<fontconfig></fontconfig>' },
      env: { FONTCONFIG_PATH: '.' },
    });
    grey = await flatPhoto([90, 90, 90]);
  });
  afterAll(() => Promise.all([conch?.stop(), triton?.kill()]));

  const embedBoxes = (image, boxes) =>
    post(conch, '/v1/embed/boxes', form({ image, boxes: JSON.stringify(boxes) }));

  test.each([
    ['as Node and Python write it', (text) => text, 'application/x-www-form-urlencoded'],
    ['in lines', (text) => text.replace(/.{1,60}/g, '$&\r\n'), 'application/x-www-form-urlencoded'],
    ['labelled JSON', (text) => text, 'application/json'],
    ['as a data URL', (text) => `data:image/png;base64,${text}`, 'text/plain'],
  ])("takes Roboflow's bare base64 body %s", async (_, write, type) => {
    const headers = { 'content-type': type };
    const detect = (body) => post(conch, '/v1/detect?name=a.jpg', body, { headers });
    for (const format of ['jpeg', 'png', 'webp', 'gif', 'tiff', 'avif']) {
      const file = await sharp(grey).resize(64).toFormat(format).toBuffer();
      const { status, body } = await detect(write(file.toString('base64')));
      expect(status, format).toBe(200);
      expect(body.detections).toEqual((await detect(file)).body.detections);
    }
    expect((await detect(write('/9j/4A*Q'))).body.error.message).toMatch(/not base64.*"\*"/);
  });

  describe('agree with Pillow, OpenCV and numpy', () => {
    const boxes = Array.from({ length: 11 }, (_, n) => [n / 23, n / 31, 1 - n / 29, 0.45 + n / 20]);
    let references;

    beforeAll(async () => {
      const { python } = await pythonEnv('reference');
      const script = join(import.meta.dirname, 'image_tasks_reference.py');
      const args = [script, JSON.stringify(boxes), ...paths];
      references = JSON.parse((await promisify(execFile)(python, args)).stdout);
    });

    describe.each(paths)('on %s', (path) => {
      test.each(['imagenet', 'tagger'])('classifying as %s', async (model) => {
        const expected = references[paths.indexOf(path)][model];
        const photo = await readFile(path);
        const { body } = await post(conch, `/v1/classify?model=${model}&top_k=500`, photo);
        expect(body.predictions).toHaveLength(192);
        const ratios = body.predictions.map((one) => one.confidence / expected[one.class]);
        expect(furthest(ratios, Array(192).fill(1))).toBeLessThan(1e-3);
      });

      test('embedding boxes', async () => {
        const { body } = await embedBoxes(await readFile(path), boxes);
        const found = body.boxes.flatMap(({ embedding }) => embedding);
        const expected = references[paths.indexOf(path)].boxes.flat();
        expect(found).toHaveLength(expected.length);
        expect(furthest(found, expected)).toBeLessThan(1e-4);
      });
    });
  });

  test('a classifier names its five best classes', async () => {
    const { body } = await post(conch, '/v1/classify', await flatPhoto([0, 255, 0], 300, 200));
    expect(body).toMatchObject({ status: 'success', image: { width: 300, height: 200 } });
    expect(body.predictions).toEqual(
      [64, 65, 66, 67, 68].map((index) => ({
        class: index,
        class_name: `cell ${index}`,
        confidence: expect.closeTo(0.0152, 3),
      })),
    );
  });

  test('patches are pooled', async () => {
    const photo = await flatPhoto([255, 51, 0]);
    const { body } = await post(conch, '/v1/embed/image?model=pooled', photo);
    expect(body.embedding).toEqual(Array(64).fill(expect.closeTo(0.4, 5)));
    expect(body.embedding_norm).toBeCloseTo(3.2, 4);
  });

  test("100 boxes, however thin, go in batches of the model's limit", async () => {
    // Boxes that differ show that the model answers every position of a call.
    const halves = await sharp(grey).extend({ left: 640, background: 'red' }).toBuffer();
    await embedBoxes(halves, Array(8).fill([0, 0, 0.5, 1]).with(7, [0.5, 0, 1, 1]));
    const before = await statisticsOf(triton, 'vectors');
    const boxes = Array.from({ length: 100 }, (_, n) => [n / 100, 0.9999, (n + 1) / 100, 1]);
    expect((await embedBoxes(grey, boxes)).body.num_boxes).toBe(100);
    const after = await statisticsOf(triton, 'vectors');
    expect(after.inference_count - before.inference_count).toBe(100);
    expect(after.execution_count - before.execution_count).toBe(13);
  });

  test.each([
    [[], 'boxes: expected at least one box'],
    [Array(101).fill([0, 0, 1, 1]), 'at most 100 boxes, not 101'],
    [[[0, 0, 1]], 'boxes[0]: expected [x1, y1, x2, y2]'],
    [[[0, 0, 640, 1]], 'boxes[0][2]: expected a number from 0 to 1, but got 640'],
    [[[0.5, 0, 0.5, 1]], 'boxes[0]: expected x1 below x2 and y1 below y2, but got [0.5,0,0.5,1]'],
    ['all', 'boxes: expected a JSON list'],
  ])('bad boxes are refused (%#)', async (boxes, message) => {
    const { status, body } = await embedBoxes(grey, boxes);
    expect([status, body.detail]).toEqual([400, expect.stringContaining(message)]);
  });

  test.each([
    ['/v1/classify?model=mislabelled', 'scores 192 classes, but labels has 2 names'],
    ['/v1/embed/image?model=unpooled', 'with "pooling" set, but the model gives'],
  ])('%s does not fit its model', async (path, message) => {
    expect((await post(conch, path, grey)).body.error).toMatchObject({
      code: 'model_mismatch',
      message: expect.stringContaining(message),
    });
  });

  describe('detections as a picture', () => {
    const detect = (query, accept) =>
      fetch(`${conch.url}/v1/detect${query}`, { method: 'POST', body: grey, headers: { accept } });

    test.each([
      ['', 'image/*', 'jpeg'],
      ['', 'image/webp', 'webp'],
      ['?format=png', 'application/json', 'png'],
    ])('"%s" with Accept: %s gives %s', async (query, accept, format) => {
      const reply = await detect(query, accept);
      const file = Buffer.from(await reply.arrayBuffer());
      expect(Object.fromEntries(reply.headers)).toMatchObject({
        'content-type': `image/${format}`,
        'content-length': String(file.length),
        'content-disposition': `inline; filename="detections.${format}"`,
      });
      expect(await sharp(file).metadata()).toMatchObject({ format, width: 640, height: 640 });
    });

    test.each(['*/*', 'text/html,application/xml;q=0.9,image/avif,image/webp,*/*;q=0.8'])(
      'Accept: %s stays JSON',
      async (accept) => expect((await (await detect('', accept)).json()).num_detections).toBe(4),
    );

    // Without a font, every letter would be the same placeholder.
    test('has real letters, though the machine has no fonts', async () => {
      const drawnWidth = async (model) => {
        const reply = await detect(`?model=${model}&classes=0`, 'image/png');
        const trimmed = sharp(Buffer.from(await reply.arrayBuffer())).trim();
        return (await trimmed.toBuffer({ resolveWithObject: true })).info.width;
      };
      expect(await drawnWidth('wide')).toBeGreaterThan((await drawnWidth('narrow')) + 100);
    });

    test('is described in the API reference', async () => {
      const { paths } = (await call(conch, '/openapi.json')).body;
      expect(paths['/v1/detect'].post.responses[200].content).toHaveProperty(['image/png']);
    });
  });
});
