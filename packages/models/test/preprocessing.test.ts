// Described settings, run through Conch's own encoders, against the libraries' preprocessing.
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { samplePhoto } from '@conch/assets';
import { imageSettings } from '@conch/core/settings';
import { pythonEnv, temporaryFolder } from '@conch/testkit';
import { tokenizeTexts } from '@conch/text/encoder';
import { classifierRecipe, planImageInput } from '@conch/vision';
import { encodeImage } from '@conch/vision/pixels';
import sharp from 'sharp';
import { beforeAll, expect, test } from 'vitest';
import { imageProcessors } from '../src/describe/image-processors.ts';
import { openSource, parseSource } from '../src/index.ts';
import { folderOf, settingsOf } from './files.ts';
import timmCases from './timm-pixels.json' with { type: 'json' };

const photoModels = ['microsoft/resnet-50', 'google/vit-base-patch16-224', 'facebook/dinov2-small'];
/** With the limit, pooling and normalization that sentence-transformers reports for each. */
const textModels = [
  ['intfloat/e5-small-v2', 512, true],
  ['sentence-transformers/all-mpnet-base-v2', 384, true],
  ['sentence-transformers/paraphrase-multilingual-MiniLM-L12-v2', 128, false],
] as const;
const texts = ['  A conch,\tnaïvely. ', 'Раковина 海螺 소라 🐚', 'The tide went out. '.repeat(200)];

/** Each class by its defaults, found by name and by model type, and then the ways to override them. */
const configs = [
  ...Object.entries(imageProcessors).flatMap(([name, { modelTypes, size }]) => [
    { image_processor_type: `${name}ImageProcessor`, do_resize: true },
    { model_type: modelTypes.at(-1), size: /Siglip|RTDetr/.test(name) ? size : 96 },
  ]),
  {
    model_type: 'vit',
    size: [64, 96],
    do_rescale: false,
    do_normalize: false,
    do_center_crop: true,
  },
  { model_type: 'deit', size: 64, crop_size: { height: 81, width: 48 }, resample: 1 },
  { model_type: 'clip', size: { height: 90, width: 70 }, do_center_crop: false, image_mean: 0.25 },
  { model_type: 'resnet', size: 100, crop_pct: 0.9, resample: 5, rescale_factor: 0.01 },
];

const output = temporaryFolder('preprocessed');
const folders = new Map<unknown, string>();
let photos: string[];

beforeAll(async () => {
  for (const name of [...photoModels, ...textModels.map(([name]) => name)]) {
    const opening = { needsWeights: false, signal: new AbortController().signal };
    folders.set(name, (await openSource(parseSource(name), opening)).folders[0]);
  }
  for (const config of configs) {
    const { model_type = 'vit', ...processor } = config;
    const files = {
      'config.json': { architectures: ['XForImageClassification'], model_type },
      'preprocessor_config.json': processor,
    };
    folders.set(config, folderOf(files));
  }
  photos = [await samplePhoto('rocket.jpg'), join(output, 'portrait.png')];
  await sharp(await samplePhoto('chelsea.png'))
    .resize(201, 334)
    .ensureAlpha(0.5)
    .toFile(photos[1]);

  const jobs = {
    photos,
    texts,
    processors: [...photoModels, ...configs].map((each) => folders.get(each)),
    tokenizers: textModels.map(([name, limit]) => [folders.get(name), limit]),
  };
  const script = join(import.meta.dirname, 'preprocess.py');
  const args = [script, output, join(folderOf({ jobs }), 'jobs')];
  await promisify(execFile)((await pythonEnv('transformers')).python, args);
});

async function tensorOf(folder: string, photo: string): Promise<Float32Array> {
  const { settings, refusals } = await settingsOf(folder);
  expect(refusals).toEqual([]);
  const input = { name: 'pixel_values', datatype: 'FP32', shape: [-1, -1, -1, -1] } as const;
  const spec = planImageInput(input, classifierRecipe, imageSettings.parse(settings.image));
  const target = new Uint8Array(spec.maxByteLength);
  const { byteLength } = await encodeImage(readFileSync(photo), spec, target, { maxPixels: 1e8 });
  return new Float32Array(target.buffer, 0, byteLength / 4);
}

test.for([...photoModels, ...configs].map((model, index) => [model, index]))(
  "has transformers' pixels: %j",
  async ([model, index]) => {
    for (const [number, photo] of photos.entries()) {
      const ours = await tensorOf(folders.get(model), photo);
      const file = Uint8Array.from(readFileSync(join(output, `${index}-${number}.bin`)));
      const theirs = new Float32Array(file.buffer);
      expect(ours.length).toBe(theirs.length);
      // One level of 255 is at least 0.0039.
      expect(
        theirs.reduce((most, value, i) => Math.max(most, Math.abs(value - ours[i])), 0),
      ).toBeLessThan(1e-4);
    }
  },
);

test.for(timmCases)(
  "has timm's recorded pixels: $pretrained_cfg",
  async ({ pretrained_cfg, mean, std, sha256 }) => {
    const folder = folderOf({ 'config.json': { architecture: 'x', pretrained_cfg } });
    for (const [name, digest] of Object.entries(sha256)) {
      const tensor = await tensorOf(folder, await samplePhoto(name));
      const levels = Uint8Array.from(tensor, (value, i) => {
        const channel = Math.floor((3 * i) / tensor.length);
        return Math.round((value * std[channel] + mean[channel]) * 255);
      });
      expect(createHash('sha256').update(levels).digest('hex')).toBe(digest);
    }
  },
);

test.for(textModels.map((model, index) => [model, index]))(
  "has transformers' tokens: %j",
  async ([[name, max_length, normalize], index]) => {
    const { settings } = await settingsOf(folders.get(name));
    expect(settings).toMatchObject({ task: 'embed', pooling: 'mean', max_length, normalize });
    const options = { maxLength: settings.max_length };
    const { tokens, lengths } = await tokenizeTexts(settings.tokenizer, texts, options);
    const theirs = JSON.parse(readFileSync(join(output, 'ids.json'), 'utf8'))[index];
    expect([...lengths]).toEqual(theirs.map((ids) => ids.length));
    expect([...tokens]).toEqual(theirs.flat());
  },
);
