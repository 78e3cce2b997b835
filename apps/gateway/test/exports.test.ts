import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  describeWith,
  detectorModel,
  echoModel,
  ensembleModel,
  languageModel,
  startConch,
  startTriton,
  temporaryFolder,
} from '@conch/testkit';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { conchIn } from './command.ts';
import { scriptedEncoders } from './embedding-models.ts';
import { cellMeansModel, expectColour, flatPhoto, post, statisticsOf } from './helpers.ts';

const tensor = (name, dims, datatype = 'FP32') => ({ name, datatype, dims });

/** See packages/testkit/models/exports.py for what each layout holds. */
function exported(name, layout, dims, { parameters = {}, ...rest } = {}) {
  return {
    name,
    script: 'exports.py',
    inputs: [tensor('images', rest.maxBatchSize ? [3, 640, 640] : [1, 3, 640, 640])],
    outputs: [tensor('output0', dims)],
    parameters: { layout, ...parameters },
    ...rest,
  };
}

const exports = [
  exported('raw', 'raw', [1, 84, 8400]),
  exported('transposed', 'transposed', [1, 8400, 84]),
  exported('nms', 'nms', [100, 6], { maxBatchSize: 4 }),
  exported('first_only', 'nms', [100, 6], { maxBatchSize: 4, parameters: { first_only: 1 } }),
  exported('v7', 'yolov7', [-1, 7]),
  exported('lists', 'lists', [], {
    inputs: [{ ...tensor('threshold', [1]), optional: true }, tensor('images', [1, 3, 640, 640])],
    outputs: [
      tensor('bboxes', [1, 100, 4]),
      tensor('scores', [1, 100]),
      tensor('labels', [1, 100]),
    ],
  }),
  exported('pose', 'pose', [1, 56, 8400]),
  exported('obb', 'obb', [1, 20, 8400]),
  exported('logits', 'logits', [1, 84, 8400]),
  exported('rtdetr', 'rtdetr', [1, 300, 6]),
  exported('described', 'pose', [1, 56, 8400], {
    parameters: { metadata: "{'task': 'pose', 'imgsz': [640, 640], 'names': {0: 'person'}}" },
  }),
];

// Each ensemble also gives the tensor that passes between its two steps.
const detector = detectorModel('colours');
const cells = cellMeansModel('cells', 32, [12]);
const strings = scriptedEncoders.find(({ name }) => name === 'strings');
const language = languageModel('language', 'tensorrt-llm-0.19', {
  folder: temporaryFolder('scripts'),
  decoupled: false,
});
const relay = echoModel(
  'relay',
  [tensor('x', [-1]), tensor('pixels', [3, 640, 640]), tensor('text', [1], 'BYTES')].map(
    (input) => ({ ...input, optional: true }),
  ),
  { maxBatchSize: 8 },
);
const step = (model, inputs, outputs) => ({ model, inputs, outputs });
const same = (tensors) => Object.fromEntries(tensors.map(({ name }) => [name, name]));
const prompting = language.inputs.filter(({ name }) => /^(max_tokens|stream)$/.test(name));
const ensembles = [
  ensembleModel('photo_chain', {
    inputs: cells.inputs,
    outputs: [tensor('embedding', [12]), tensor('scores', [12])],
    steps: [
      step('cells', { images: 'images' }, { cells: 'embedding' }),
      step('relay', { x: 'embedding' }, { x_out: 'scores' }),
    ],
  }),
  ensembleModel('box_chain', {
    inputs: detector.inputs,
    outputs: [tensor('prepared', [3, 640, 640]), ...detector.outputs],
    steps: [
      step('relay', { pixels: 'images' }, { pixels_out: 'prepared' }),
      step('colours', { images: 'prepared' }, same(detector.outputs)),
    ],
  }),
  ensembleModel('text_chain', {
    inputs: strings.inputs,
    outputs: [tensor('pooled', [4]), tensor('projected', [4])],
    steps: [
      step('strings', { text: 'text' }, { pooled: 'pooled' }),
      step('relay', { x: 'pooled' }, { x_out: 'projected' }),
    ],
  }),
  ensembleModel('chat_chain', {
    inputs: [tensor('text_input', [1], 'BYTES'), ...prompting],
    outputs: [tensor('prompt', [1], 'BYTES'), ...language.outputs],
    steps: [
      step('relay', { text: 'text_input' }, { text_out: 'prompt' }),
      step('language', { text_input: 'prompt', ...same(prompting) }, same(language.outputs)),
    ],
  }),
];

const detect = (model, preset) => ({ task: 'detect', model, preset });
const readable = {
  raw26: detect('raw', 'yolo26'),
  nms26: detect('nms', 'yolo26'),
  nms11: detect('nms', 'yolo11'),
  transposed: detect('transposed', 'yolov8'),
  v7: detect('v7', 'yolov7'),
  lists: detect('lists', 'end2end'),
  rtdetr: detect('rtdetr', 'rtdetr'),
};
const refused = [
  ['pose', 'yolov8', /score of 310.*a pose model.*preset: yolo-pose/],
  ['described', 'yolov8', /metadata says that it is a pose model.*preset: yolo-pose/],
  ['obb', 'yolov8', /oriented boxes/],
  ['logits', 'yolov8', /score of -11.*sigmoid/],
  ['rtdetr', 'yolov10', /fractions, not pixels.*RT-DETR.*preset: rtdetr/],
  ['nms', 'rtdetr', /(all zeros|pixels, not fractions).*preset: yolov10/],
  ['raw', 'yolo-pose', /no pixels where keypoints begin.*preset: yolov8/],
  ['transposed', 'yolox', /already in pixels.*preset: yolov8/],
  ['v7', 'yolov10', /try preset: yolov7/],
];
const models = {
  ...readable,
  ...Object.fromEntries(
    refused.map(([name, preset]) => [`${name}_${preset}`, detect(name, preset)]),
  ),
  transposed_yolov5: detect('transposed', 'yolov5'),
  first_only: detect('first_only', 'yolo11'),
  box_chain: detect('box_chain', 'end2end'),
  kinds: { task: 'classify', model: 'photo_chain', output: 'scores' },
  unactivated: { task: 'classify', model: 'cells', activation: 'none' },
  plain_kinds: { task: 'classify', model: 'cells' },
  looks: { task: 'embed_image', model: 'photo_chain', output: 'scores' },
  plain_looks: { task: 'embed_image', model: 'cells' },
  texts: { task: 'embed', model: 'text_chain', output: 'projected' },
  plain_texts: { task: 'embed', model: 'strings' },
  chat_chain: { task: 'generate', preset: 'tensorrt-llm' },
};

const box = { x1: 0.34375, y1: 0.421875, x2: 0.65625, y2: 0.578125 };
const found = [{ ...box, confidence: 0.9, class: 2, class_name: '2' }];
const json = (body) => [JSON.stringify(body), { headers: { 'content-type': 'application/json' } }];

describeWith(['triton'], 'exports as they come', () => {
  const folder = temporaryFolder('exports');
  let triton;
  let conch;
  let red;
  let blue;
  let checked;
  let shown;
  beforeAll(async () => {
    [red, blue] = await Promise.all([flatPhoto([255, 0, 0]), flatPhoto([0, 0, 255])]);
    triton = await startTriton({
      models: [...exports, detector, cells, strings, language, relay, ...ensembles],
    });
    const settings = { backends: [triton.address], cache: false, models };
    writeFileSync(join(folder, 'conch.yaml'), JSON.stringify(settings));
    writeFileSync(join(folder, 'red.png'), red);
    conch = await startConch({ settings });
    [checked, shown] = await Promise.all([
      conchIn(folder, 'check'),
      conchIn(folder, 'check', '--photo', 'red.png'),
    ]);
  });
  afterAll(() => Promise.all([conch?.stop(), triton?.kill()]));

  /** What `conch check` said of a model, on one line. */
  const finding = (name, { stdout } = checked) =>
    stdout
      .replaceAll(/\n +/g, ' ')
      .split('\n')
      .find((line) => line.includes(`Model "${name}"`));

  async function batch(model, photos) {
    const body = photos.map((photo) => JSON.stringify({ image: photo.toString('base64') }));
    const url = `${conch.url}/v1/batch?model=${model}&ordered=true`;
    const text = await (await fetch(url, { method: 'POST', body: body.join('\n') })).text();
    const rows = text.trim().split('\n').slice(0, -1);
    return rows.map((row) => JSON.parse(row).result);
  }

  test.each(Object.keys(readable))('%s finds the object, and only where it is', async (model) => {
    expect((await post(conch, `/v1/detect?model=${model}`, red)).body.detections).toEqual(found);
    expect((await post(conch, `/v1/detect?model=${model}`, blue)).body.detections).toEqual([]);
    expect(finding(model)).toContain('read a blank photo');
  });

  test.each(refused)(
    '%s as %s is refused by a request and by check',
    async (name, preset, cause) => {
      for (const photo of [red, blue]) {
        const { body } = await post(conch, `/v1/detect?model=${name}_${preset}`, photo);
        expect(body.error).toMatchObject({
          code: 'model_mismatch',
          message: expect.stringMatching(cause),
        });
      }
      expect(finding(`${name}_${preset}`)).toMatch(/^FAIL/);
      expect(finding(`${name}_${preset}`)).toMatch(cause);
    },
  );

  test('80 classes are not read as 79 and an objectness, once an object shows it', async () => {
    const { body } = await post(conch, '/v1/detect?model=transposed_yolov5', red);
    expect(body.error.message).toMatch(/no objectness.*preset: yolov8/);
    expect(finding('transposed_yolov5', shown)).toMatch(/^FAIL.*no objectness/);
  });

  test('init proposes the preset that reads each', async () => {
    const { stdout } = await conchIn(folder, 'init', '--backend', triton.address, '-o', 'new.yaml');
    expect(stdout).toContain('"nms": detect, as yolov10');
    expect(stdout).toContain('"transposed": detect, as yolov8');
    expect(stdout).toContain('"v7": detect, as yolov7');
    expect(stdout).toContain('"lists": detect, as end2end');
    expect(stdout).toContain('"described": detect, as yolo-pose');
    expect(stdout).toContain('"rtdetr": detect, as rtdetr');
  });

  test('raw scores are served, and check warns of them', async () => {
    const { body } = await post(conch, '/v1/classify?model=unactivated', red);
    expect(body.predictions[0].confidence).toBeGreaterThan(2);
    expect(finding('unactivated', shown)).toMatch(/^warn.*outside 0\.\.1/);
    expect(finding('plain_kinds')).toMatch(/^ok/);
  });

  test('a batch loses no box, even after many photos with nothing to find', async () => {
    const counts = async (photos) =>
      (await batch('first_only', photos)).map(({ num_detections }) => num_detections);
    expect(await counts(Array(16).fill(blue))).toEqual(Array(16).fill(0));
    expect(await counts(Array(16).fill(red))).toEqual(Array(16).fill(1));
  });

  test('a sound model shares calls once a photo has proved it', async () => {
    const photosSharingCalls = async (photo) => {
      const before = await statisticsOf(triton, 'nms');
      const results = await batch('nms11', Array(16).fill(photo));
      const after = await statisticsOf(triton, 'nms');
      expect(results.map(({ detections }) => detections)).toEqual(
        Array(16).fill(photo === red ? found : []),
      );
      const added = (key) => after[key] - before[key];
      return added('inference_count') - added('execution_count');
    };
    expect(await photosSharingCalls(blue)).toBe(0);
    await photosSharingCalls(red);
    expect(await photosSharingCalls(blue)).toBeGreaterThan(0);
  });

  test("check warns that Triton's batcher would lose boxes, or that it could not tell", () => {
    expect(finding('first_only')).toMatch(/^warn.*no box cannot show.*--photo/);
    expect(finding('first_only', shown)).toMatch(
      /^warn.*number 2.*dynamic batcher.*max_batch_size: 1/,
    );
    expect(finding('nms11', shown)).toMatch(/^ok.*found "2"/);
  });

  test.each([
    ['/v1/classify', 'kinds', 'predictions'],
    ['/v1/embed/image', 'looks', 'embedding'],
  ])('an ensemble answers %s, alone and in a batch', async (path, model, field) => {
    const expected = (await post(conch, `${path}?model=plain_${model}`, red)).body[field];
    expect(expected.length).toBeGreaterThan(0);
    expect((await post(conch, `${path}?model=${model}`, red)).body[field]).toEqual(expected);
    const results = await batch(model, Array(12).fill(red));
    expect(results.map((result) => result[field])).toEqual(Array(12).fill(expected));
    expect(finding(model)).toMatch(/^ok/);
  });

  test('an ensemble detects', async () => {
    await expectColour(conch, [10, 120, 250], '?model=box_chain');
    expect(finding('box_chain')).toMatch(/^ok/);
  });

  test('an ensemble embeds text', async () => {
    const vectorOf = async (model) =>
      (await post(conch, '/v1/embeddings', ...json({ model, input: 'Hello' }))).body.data[0]
        .embedding;
    expect(await vectorOf('texts')).toEqual(await vectorOf('plain_texts'));
  });

  test('an ensemble generates', async () => {
    const request = { model: 'chat_chain', prompt: '@@{"steps":["a","b"]}' };
    const { body } = await post(conch, '/v1/completions', ...json(request));
    expect(body.choices?.[0].text, JSON.stringify(body)).toMatch(/ab$/);
  });

  test('a raw call asks an ensemble for just what its caller named', async () => {
    const inputs = [{ name: 'text', datatype: 'BYTES', shape: [1, 1], data: ['Hello'] }];
    const ask = async (outputs) =>
      (await post(conch, '/v2/models/text_chain/infer', ...json({ inputs, outputs }))).body;
    expect((await ask(undefined)).outputs).toHaveLength(2);
    // The fault that the other routes avoid.
    expect((await ask([{ name: 'projected' }])).error).toContain('deadlock');
  });
});
