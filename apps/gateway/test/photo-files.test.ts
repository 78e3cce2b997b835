import { rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import {
  describeWith,
  detectorModel,
  startConch,
  startTriton,
  temporaryFolder,
} from '@conch/testkit';
import sharp from 'sharp';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { heicFiles } from '../../../packages/vision/test/heic-files.ts';
import { encodeWithTurbo } from '../../../packages/vision/test/turbo-encoder.ts';
import { cellMeansModel, colourDetector, colourSeen, post } from './helpers.ts';

const colour = [51, 102, 153];
const flat = (width, height) =>
  sharp({ create: { width, height, channels: 3, background: '#336699' }, limitInputPixels: false });

/** Makes libheif-js look uninstalled for as long as a file named `hidden` lies beside this script. */
const hideLibheif = `
  const Module = require('node:module');
  const resolve = Module._resolveFilename;
  Module._resolveFilename = (name, ...rest) => {
    const hidden = name.startsWith('libheif-js') && require('node:fs').existsSync(__dirname + '/hidden');
    return resolve.call(Module, hidden ? 'not-installed' : name, ...rest);
  };`;

describeWith(['triton'], 'photos as cameras and phones save them', () => {
  let triton;
  let conch;
  let folder;

  beforeAll(async () => {
    folder = await temporaryFolder('photo-files');
    await writeFile(join(folder, 'hide.cjs'), hideLibheif);
    triton = await startTriton({
      models: [detectorModel('objects'), cellMeansModel('open', -1, [192])],
    });
    const objects = { ...colourDetector, image: { fit: 'stretch' } };
    const exact = { ...objects, model: 'objects', image: { fit: 'stretch', exact: true } };
    const resize = { shortest_edge: 32, longest_edge: 64 };
    const image = { fit: 'none', resize, filter: 'bicubic', convert_rgb: true, scale: 1 };
    const open = { task: 'embed_image', normalize: false, image };
    conch = await startConch({
      settings: { backends: [triton.address], workers: 1, models: { objects, exact, open } },
      env: { NODE_OPTIONS: `--require ${JSON.stringify(join(folder, 'hide.cjs'))}` },
    });
  });
  afterAll(() => Promise.all([conch?.stop(), triton?.kill()]));

  const detect = (file, model = 'objects') => post(conch, `/v1/detect?model=${model}`, file);

  async function expectSeen(file, size, { model, levels = 2 } = {}) {
    const { status, body } = await detect(file, model);
    expect({ status, body }).toMatchObject({ status: 200, body: { image: size } });
    const errors = colourSeen(body).map((level, channel) => Math.abs(level - colour[channel]));
    expect(Math.max(...errors)).toBeLessThanOrEqual(levels);
  }

  test('a lossless JPEG that would shrink is decoded whole', async () => {
    const size = { width: 1400, height: 1300 };
    const rgb = await flat(size.width, size.height).raw().toBuffer();
    await expectSeen(encodeWithTurbo({ ...size, rgb }, { lossless: 1 }), size, { levels: 0 });
  });

  test.each([
    ['a panorama', 'srgb', '\0\0\x01\n\x0e\0\0\0Image_UTC_Data1600000000000SEFHk\0\0\0SEFT'],
    ['a CMYK JPEG', 'cmyk', ''],
  ])('%s with no end marker is taken only if it is whole', async (_, space, trailer) => {
    const file = await flat(2600, 700).toColourspace(space).jpeg().toBuffer();
    const without = (lost) => Buffer.concat([file.subarray(0, -lost), Buffer.from(trailer)]);
    const { status, body } = await detect(without(2));
    expect(status).toBe(200);
    expect(colourSeen(body)).toEqual(colourSeen((await detect(file)).body));
    expect((await detect(without(2000))).body.error.code).toBe('invalid_image');
  });

  test('HEIC is refused by name without libheif-js, and turned upright with it', async () => {
    const files = await heicFiles(await flat(150, 100).png().toBuffer());
    await writeFile(join(folder, 'hidden'), '');
    const { status, body } = await detect(files.tiled);
    expect([status, body.error.message]).toEqual([415, expect.stringMatching(/HEIC.*libheif-js/)]);

    await rm(join(folder, 'hidden'));
    await expectSeen(files.tiled, { width: 150, height: 100 });
    await expectSeen(files['orientation 6'], { width: 100, height: 150 });
  });

  test.each([
    [150, 100],
    [100, 400],
  ])(
    'with fit: none, a transparent %i×%i photo fills a tensor of its own shape',
    async (...size) => {
      const file = await flat(...size)
        .ensureAlpha(0)
        .png()
        .toBuffer();
      const { body } = await post(conch, '/v1/embed/image?model=open', file);
      expect(body.embedding).toEqual(colour.flatMap((level) => Array(64).fill(level)));
    },
  );

  test.each([
    ['108 MP', 12_000, 9000, 'exact'],
    ['200 MP', 16_320, 12_240, 'objects'],
  ])('a JPEG of %s is taken, unless it is progressive', async (_, width, height, model) => {
    const file = await flat(width, height).jpeg({ optimiseCoding: false }).toBuffer();
    await expectSeen(file, { width, height }, { model });
    file[file.indexOf('ffc0', 0, 'hex') + 1] = 0xc2;
    expect((await detect(file, model)).body.error.code).toBe('image_too_large');
  });
});
