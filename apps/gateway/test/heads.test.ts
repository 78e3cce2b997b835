// The DETR family, masks, keypoints, and a second model for each box, on real Triton.
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { ConchClient, maskRuns } from '@conch/client';
import {
  describeWith,
  pythonEnv,
  startConch,
  startTriton,
  startValkey,
  temporaryFolder,
} from '@conch/testkit';
import sharp from 'sharp';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { conchIn } from './command.ts';
import { cellMeansModel, form, post, statisticsOf } from './helpers.ts';

const [width, height, colour] = [1000, 667, [200, 120, 40]];
const tensor = (name, dims, datatype = 'FP32') => ({ name, datatype, dims });
const images = tensor('images', [3, 640, 640]);

/** Each model's preset, and its inputs if they are not YOLO's. */
const heads = {
  detr: ['detr', tensor('pixel_values', [3, -1, -1]), tensor('pixel_mask', [64, 64], 'INT64')],
  optimum: ['rtdetr', tensor('pixel_values', [3, -1, -1])],
  authors: ['rtdetr', images, tensor('orig_target_sizes', [2], 'INT64')],
  ultralytics: ['rtdetr'],
  rfdetr: ['rfdetr', tensor('input', [3, 560, 560])],
  seg: ['yolo-seg'],
  seg_finished: ['yolo-seg'],
  pose: ['yolo-pose'],
  pose_finished: ['yolo-pose'],
};
const models = {
  ...Object.fromEntries(
    Object.entries(heads).map(([name, [preset]]) => [name, { task: 'detect', preset }]),
  ),
  kinds: { task: 'classify', model: 'cells' },
  looks: { task: 'embed_image', model: 'cells' },
  first_kinds: { task: 'classify', model: 'first_only' },
  first_looks: { task: 'embed_image', model: 'first_only' },
};

const both = { classify: 'kinds', embed: 'looks' };

const keyFor = (name, models) => ({
  name,
  models,
  admin: !models,
  sha256: createHash('sha256').update(name).digest('hex'),
});
const keys = [keyFor('all'), keyFor('narrow', ['pose', 'looks'])];
const as = (key, headers = {}) => ({ headers: { 'x-api-key': key, ...headers } });

/** A JPEG that is stored on its side, with detail everywhere but at its centre. */
function makePhoto() {
  const pixels = Buffer.alloc(3 * width * height).map((_, at) => {
    const [x, y] = [Math.floor(at / 3) % width, Math.floor(at / 3 / width)];
    if (Math.hypot(x - width / 2, y - height / 2) < 40) return colour[at % 3];
    return 128 + 80 * Math.sin(x / 47 + (at % 3)) * Math.cos(y / 31) + ((x * y) % 41);
  });
  return sharp(pixels, { raw: { width, height, channels: 3 } })
    .rotate(270)
    .withMetadata({ orientation: 6 })
    .jpeg({ quality: 90 })
    .toBuffer();
}

/** The same value, but any number may be off by rounding. */
function roughly(value) {
  if (typeof value === 'number') return expect.closeTo(value, 5);
  if (typeof value !== 'object') return value;
  const entries = Object.entries(value).map(([key, each]) => [key, roughly(each)]);
  return Array.isArray(value) ? value.map(roughly) : Object.fromEntries(entries);
}

describeWith(['triton', 'valkey'], 'heads', () => {
  const folder = temporaryFolder('heads');
  let triton;
  let valkey;
  let conch;
  let client;
  let photo;
  let reference;

  beforeAll(async () => {
    const { python } = await pythonEnv('reference');
    const script = join(import.meta.dirname, 'heads_reference.py');
    const args = [script, folder, ...[width, height, ...colour].map(String)];
    reference = JSON.parse((await promisify(execFile)(python, args)).stdout);
    const replayed = Object.entries(heads).map(([name, [, ...inputs]]) => ({
      name,
      script: 'replay.py',
      maxBatchSize: 4,
      inputs: inputs.length > 0 ? inputs : [images],
      outputs: reference[name].outputs,
      parameters: { path: join(folder, `${name}.npz`) },
    }));
    const firstOnly = { ...cellMeansModel('first_only', 32, [192]), parameters: { answered: 2 } };
    [triton, valkey, photo] = await Promise.all([
      startTriton({ models: [...replayed, cellMeansModel('cells', 32, [192]), firstOnly] }),
      startValkey(),
      makePhoto(),
    ]);
    const jobs = { redis: valkey.url, dir: join(folder, 'jobs') };
    conch = await startConch({
      settings: { backends: [triton.address], workers: 2, jobs, keys, models },
    });
    client = new ConchClient({ url: conch.url, apiKey: 'all' });
  });
  afterAll(async () => {
    await conch?.stop();
    await Promise.all([triton?.kill(), valkey?.kill()]);
  });

  const detect = async (model, options = {}) =>
    (await client.detect(photo, { model, ...options })).detections;
  const lines = (count) =>
    Array(count)
      .fill(JSON.stringify({ image: photo.toString('base64') }))
      .join('\n');
  const batch = async (query, count = 1, key = 'all') => {
    const init = { method: 'POST', body: lines(count), ...as(key) };
    return (await fetch(`${conch.url}/v1/batch?${query}`, init)).text();
  };
  const resultsIn = (text) =>
    text
      .trim()
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line).result?.detections ?? line);

  test.each(Object.keys(heads))('%s agrees with numpy, alone and in a batch', async (model) => {
    const expected = reference[model].detections;
    expect(expected.length).toBeGreaterThan(4);
    const found = await detect(model);
    expect(found).toEqual(roughly(expected.map((box) => ({ ...box, class_name: `${box.class}` }))));
    expect(resultsIn(await batch(`model=${model}&use_cache=false`, 7))).toEqual(
      Array(7).fill(found),
    );
  });

  test('init proposes the preset of each, and check accepts it', async () => {
    const settings = { backends: [triton.address], models };
    writeFileSync(join(folder, 'conch.yaml'), JSON.stringify(settings));
    writeFileSync(join(folder, 'photo.jpg'), photo);
    const [proposed, checked] = await Promise.all([
      conchIn(folder, 'init', '--backend', triton.address, '-o', 'new.yaml'),
      conchIn(folder, 'check', '--photo', 'photo.jpg'),
    ]);
    for (const [name, [preset]] of Object.entries(heads)) {
      expect(proposed.stdout).toContain(`"${name}": detect, as ${preset}\n`);
      expect(checked.stdout).toMatch(new RegExp(`^ok +Model "${name}"`, 'm'));
    }
  });

  test('a picture shows masks and keypoints', async () => {
    const pixelsOf = async (model) => {
      const url = `${conch.url}/v1/detect?model=${model}&format=png`;
      const reply = await fetch(url, { method: 'POST', body: photo, ...as('all') });
      return sharp(await reply.bytes())
        .raw()
        .toBuffer();
    };
    const plain = await sharp(photo).rotate().raw().toBuffer();
    const changed = (drawn, x, y) => {
      const at = 3 * (Math.floor(y) * width + Math.floor(x));
      return drawn.compare(plain, at, at + 3, at, at + 3) !== 0;
    };

    const masked = await pixelsOf('seg');
    const runs = (await detect('seg')).flatMap(({ mask }) => [...maskRuns(mask)]);
    expect(runs.filter(({ x, top }) => !changed(masked, x, top)).length).toBeLessThan(5);
    const posed = await pixelsOf('pose');
    const points = (await detect('pose'))
      .flatMap(({ keypoints }) => keypoints)
      .filter(({ x, y }) => x < 1 && y < 1);
    const shown = Map.groupBy(points, ({ x, y }) => changed(posed, x * width, y * height));
    expect(shown.get(false).every(({ confidence }) => confidence < 0.5)).toBe(true);
    expect(shown.get(true).length).toBeGreaterThan(20);
  });

  test.each([
    ['model=rfdetr', ''],
    ['model=seg', 'mask,'],
    ['model=pose&classify=kinds&embed=looks', 'keypoints,prediction,predictions,embedding,'],
  ])('a CSV of %s has its columns', async (query, columns) => {
    const [header, first] = (await batch(`${query}&format=csv`)).split('\r\n');
    expect(header).toBe(
      `index,id,class,class_name,confidence,x1,y1,x2,y2,${columns}error_code,error`,
    );
    const cells = first.match(/"(?:[^"]|"")*"|[^,]+/g).slice(-columns.split(',').length + 1);
    const [found] = await detect(...(query.includes('&') ? ['pose', both] : ['seg']));
    const fields = { ...found, prediction: Number(found.predictions?.[0].class_name) };
    for (const [at, name] of columns.split(',').slice(0, -1).entries())
      expect(JSON.parse(cells[at].replace(/^"|"$/g, '').replaceAll('""', '"'))).toEqual(
        fields[name],
      );
  });

  describe('a second model', () => {
    const cropOf = ({ x1, y1, x2, y2 }) => {
      const [left, top] = [Math.trunc(x1 * width), Math.trunc(y1 * height)];
      const size = { width: Math.trunc(x2 * width) - left, height: Math.trunc(y2 * height) - top };
      return sharp(photo)
        .rotate()
        .extract({ left, top, ...size })
        .png({ compressionLevel: 0 })
        .toBuffer();
    };
    const calls = async (work) => {
      const before = await statisticsOf(triton, 'cells');
      await work();
      return (await statisticsOf(triton, 'cells')).execution_count - before.execution_count;
    };

    test('answers each box as it answers that crop saved as a PNG', async () => {
      const found = await detect('optimum', { ...both, top_k: 3 });
      expect(found.length).toBeGreaterThan(8);
      for (const box of found) {
        const crop = await cropOf(box);
        const { predictions } = await client.classify(crop, { model: 'kinds', top_k: 3 });
        expect(box.predictions).toEqual(predictions);
        expect(box.embedding.map(Math.fround)).toEqual(
          (await client.embedImage(crop, { model: 'looks' })).embedding,
        );
      }
    });

    test('is given its own photo, among many small JPEGs of one size at once', async () => {
      // The scripted detector checks the colour at the centre, so only the margins differ.
      const small = sharp(photo).rotate().resize(240, 240, { fit: 'fill' });
      const jpegs = await Promise.all(
        ['red', 'green', 'blue'].map((background) =>
          small.clone().extend({ left: 20, right: 20, background }).jpeg().toBuffer(),
        ),
      );
      const options = { model: 'optimum', ...both, cache: false };
      const sent = Array.from({ length: 21 }, (_, at) => jpegs[at % jpegs.length]);
      const answers = await Promise.all(sent.map((jpeg) => client.detect(jpeg, options)));
      for (const [at, { detections }] of answers.entries()) {
        const boxes = JSON.stringify(detections.map(({ x1, y1, x2, y2 }) => [x1, y1, x2, y2]));
        const fields = form({ image: sent[at], boxes, model: 'looks', use_cache: 'false' });
        const { body } = await post(conch, '/v1/embed/boxes', fields, as('all'));
        expect(detections.map(({ embedding }) => embedding.map(Math.fround))).toEqual(
          body.boxes.map(({ embedding }) => embedding),
        );
      }
      expect(answers[0].detections).not.toEqual(answers[1].detections);
    });

    test('is called in batches, and not at all without a box', async () => {
      const options = { classify: 'kinds', cache: false };
      const { length } = await detect('optimum', options);
      expect(await calls(() => detect('optimum', options))).toBe(Math.ceil(length / 8));
      const nothing = async () =>
        expect(await detect('optimum', { ...options, confidence: 1 })).toEqual([]);
      expect(await calls(nothing)).toBe(0);
    });

    test('that answers only the first positions of a call still answers every box', async () => {
      const expected = await detect('optimum', both);
      const boxes = JSON.stringify(expected.map(({ x1, y1, x2, y2 }) => [x1, y1, x2, y2]));
      const broken = { classify: 'first_kinds', embed: 'first_looks', cache: false };
      // Two boxes pass, which must prove nothing about more.
      for (const max_detections of [2, 300, 300, 300]) {
        const found = await detect('optimum', { ...broken, max_detections });
        expect(found).toEqual(expected.slice(0, max_detections));
        if (max_detections === 2) continue;
        const fields = form({ image: photo, boxes, model: 'first_looks', use_cache: 'false' });
        const { body } = await post(conch, '/v1/embed/boxes', fields, as('all'));
        expect(body.boxes.map(({ embedding }) => embedding)).toEqual(
          expected.map(({ embedding }) => embedding.map(Math.fround)),
        );
      }
    });

    test("has cache entries of its own, which go with its version and not the detector's", async () => {
      const status = async (options = { embed: 'looks' }) =>
        (await client.detect(photo, { model: 'authors', confidence: 0.6, ...options })).meta.cache;
      expect([await status(), await status()]).toEqual(['miss', 'hit']);
      await fetch(`${conch.url}/v1/cache/looks`, { method: 'DELETE', ...as('all') });
      expect([await status(), await status(), await status({})]).toEqual(['partial', 'hit', 'hit']);
      expect((await detect('authors', { confidence: 0.6 }))[0]).not.toHaveProperty('embedding');
    });

    test.each([
      ['classify=looks', 404, 'classify: there is no classify model named "looks"'],
      ['embed=looks&max_detections=301', 400, 'at most 300 with classify or embed'],
    ])('%s is refused', async (query, code, message) => {
      const { status, body } = await post(conch, `/v1/detect?${query}`, photo, as('all'));
      expect([status, body.error.message]).toEqual([code, expect.stringContaining(message)]);
    });

    test.each(['detect', 'run', 'batch', 'jobs', 'detect/batch'])(
      'must be on the list of the key, at /v1/%s',
      async (route) => {
        const body = () => (/batch|jobs/.test(route) ? form({ images: photo }) : photo);
        const ask = (query) =>
          fetch(`${conch.url}/v1/${route}?model=pose&${query}`, {
            method: 'POST',
            body: body(),
            ...as('narrow'),
          });
        const refused = await ask('classify=kinds');
        expect(refused.status).toBe(404);
        expect(await refused.text()).toContain('The classify models are: none.');
        const allowed = await ask('embed=looks');
        expect(await allowed.text()).toContain(route === 'jobs' ? '"id"' : '"embedding"');
      },
    );

    test('runs in batches and jobs', async () => {
      const expected = Array(3).fill(await detect('seg', both));
      const query = 'model=seg&classify=kinds&embed=looks&use_cache=false';
      expect(resultsIn(await batch(query, 3))).toEqual(expected);
      const { body } = await post(conch, `/v1/jobs?${query}`, lines(3), as('all'));
      const results = async (format) => {
        const url = `${conch.url}/v1/jobs/${body.id}/results?follow=true&format=${format}`;
        return (await fetch(url, as('all'))).text();
      };
      expect(resultsIn(await results('jsonl'))).toEqual(expected);
      expect(await results('csv')).toContain('y2,mask,prediction,predictions,embedding,error_code');
    });

    test('cannot deadlock, with tensor memory for less than one photo', async () => {
      const expected = await detect('ultralytics', both);
      // Room for three crops at a time, so each request also cuts its boxes in several passes.
      const limits = { tensor_memory: '160kB' };
      const small = await startConch({
        settings: { backends: [triton.address], workers: 1, cache: false, limits, models },
      });
      try {
        const path = '/v1/detect?model=ultralytics&classify=kinds&embed=looks';
        const replies = await Promise.all(
          Array.from({ length: 6 }, () => post(small, path, photo)),
        );
        expect(replies.map(({ body }) => body.detections ?? body)).toEqual(Array(6).fill(expected));
      } finally {
        await small.stop();
      }
    });
  });
});
