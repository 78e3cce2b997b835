import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { draw, noise, scene, see, toSharp } from '../../../test/images.ts';
import { hex, segment, writeJpeg } from '../../../test/jpeg-writer.ts';
import { encodeWithTurbo, subsamplings } from '../../../test/turbo-encoder.ts';
import { Workspace } from '../kernels/workspace.ts';
import { decodeBaselineJpeg } from './baseline-jpeg.ts';
import { openJpeg } from './jpeg.ts';
import { readJpegHeader } from './jpeg-segments.ts';
import { DamagedFile } from './photo.ts';
import { loadTurboJpeg } from './turbo-jpeg.ts';

// One workspace for all, so that whatever a file leaves behind meets the next.
const workspace = new Workspace();

function pictureOf({ width, height, pixels }) {
  return {
    width,
    height,
    rgb: Buffer.from(workspace.bytes(pixels, width * height * 3)).toString('hex'),
  };
}

function byKernels(file, shrink = 1) {
  workspace.reset();
  const raster = decodeBaselineJpeg(file, readJpegHeader(file), workspace, shrink);
  return raster && pictureOf(raster);
}

describe.runIf(process.platform === 'linux')('beside libjpeg-turbo', () => {
  let turbo;
  async function byTurbo(file, shrink = 1) {
    turbo ??= await loadTurboJpeg();
    workspace.reset();
    return pictureOf(await openJpeg(file, turbo).decode(workspace, shrink));
  }

  const painters = {
    noise,
    smooth: (size, seed) =>
      draw(size, (x, y, channel) => 128 + 127 * Math.sin((x * (channel + 1) + y + seed) / 19)),
    // The hardest edges, and the longest runs of zeros.
    stripes: (size, seed) =>
      draw(size, (x, y, channel) => 255 * (((x >> (seed % 3)) + y + channel) % 2)),
  };

  test('every pixel is the same, at every size, sampling, quality and scale', async () => {
    const photo = fc.record({
      size: fc.record({
        width: fc.integer({ min: 33, max: 120 }),
        height: fc.integer({ min: 1, max: 70 }),
      }),
      paint: fc.constantFrom(...Object.keys(painters)),
      seed: fc.nat(1000),
      sampling: fc.constantFrom('4:4:4', '4:2:2', '4:2:0', 'grey'),
      quality: fc.oneof(fc.integer({ min: 1, max: 100 }), fc.constant(100)),
      optimize: fc.nat(1),
      restartBlocks: fc.constantFrom(0, 0, 1, 5),
      shrink: fc.constantFrom(1, 2, 4, 8),
    });
    const property = fc.asyncProperty(
      photo,
      async ({ size, paint, seed, sampling, shrink, ...options }) => {
        fc.pre(sampling !== '4:2:2' || shrink !== 8);
        const file = encodeWithTurbo(painters[paint](size, seed), {
          ...options,
          subsampling: subsamplings[sampling],
        });
        expect(byKernels(file, shrink)).toEqual(await byTurbo(file, shrink));
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 600 });
  });

  test.each([0, 700])(
    'so it is in a file of many chunks, with restarts every %i MCUs',
    async (restartBlocks) => {
      const file = encodeWithTurbo(noise({ width: 500, height: 300 }), {
        quality: 100,
        restartBlocks,
      });
      expect(byKernels(file)).toEqual(await byTurbo(file));
    },
  );

  test('so it is with codes of any length, and runs of any length', async () => {
    const coefficient = fc.tuple(fc.nat(63), fc.integer({ min: -255, max: 255 }));
    const block = fc
      .array(coefficient, { maxLength: 8 })
      .map((entries) => Object.assign(Array(64).fill(0), Object.fromEntries(entries)));
    const property = fc.asyncProperty(
      fc.array(block, { minLength: 1, maxLength: 30 }),
      fc.array(fc.integer({ min: 1, max: 16 }), { minLength: 1, maxLength: 20 }),
      async (blocks, codeLengths) => {
        const file = writeJpeg(blocks, codeLengths);
        expect(byKernels(file)).toEqual(await byTurbo(file));
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 300 });
  });

  const flat = Array(64).fill(0);
  const plain = writeJpeg([flat], [8]);
  const withFirst = (added) => Buffer.concat([plain.subarray(0, 2), added, plain.subarray(2)]);
  const oneCode = `01${'00'.repeat(15)}`;
  const wideSymbol = Buffer.from(plain);
  // The last of the DC table's sixteen symbols, which the scan does not use.
  wideSymbol[plain.indexOf(hex('ffc4')) + 36] = 16;

  test.each([
    ['a DC symbol over 15', wideSymbol],
    ['a fifth Huffman table', withFirst(segment('ffc4', hex(`04${oneCode}00`)))],
    [
      'a table of 257 symbols',
      withFirst(segment('ffc4', hex(`13${'00'.repeat(14)}02ff${'00'.repeat(257)}`))),
    ],
    ['a segment of length 0', withFirst(hex('ffdb0000'))],
    ['a side over 65,500', writeJpeg(Array(8188).fill(flat), [8])],
  ])('a file with %s, which libjpeg-turbo refuses, is not taken', async (_, file) => {
    await expect(byTurbo(file)).rejects.toThrow(DamagedFile);
    expect(byKernels(file)?.width).toBeUndefined();
  });

  test('fill bytes before a restart marker change no pixel', async () => {
    const file = encodeWithTurbo(scene, { restartBlocks: 3 });
    const at = file.indexOf(hex('ffd1'), file.indexOf(hex('ffda')));
    const filled = Buffer.concat([file.subarray(0, at), hex('ffff'), file.subarray(at)]);
    expect(await see(filled)).toEqual(await see(file));
  });

  test('a changed file is taken only if libjpeg-turbo takes it too', async () => {
    const files = [0, 3].map((restartBlocks) =>
      encodeWithTurbo(scene, {
        quality: 60,
        subsampling: subsamplings['4:2:0'],
        optimize: 1,
        restartBlocks,
      }),
    );
    const verdicts = new Set();
    const change = fc.record({ file: fc.constantFrom(...files), at: fc.nat(), value: fc.nat(255) });
    const property = fc.asyncProperty(change, async ({ file, at, value }) => {
      const changed = Buffer.from(file);
      changed[2 + (at % (file.length - 2))] = value;
      const ours = await Promise.try(byKernels, changed).catch((error) => {
        if (!(error instanceof DamagedFile)) throw error;
      });
      verdicts.add(ours !== undefined);
      if (ours) expect((await byTurbo(changed)).rgb.length).toBe(ours.rgb.length);
    });
    await fc.assert(property, { seed: 1, numRuns: 1500 });
    expect(verdicts.size).toBe(2);
  });

  test.each([
    ['4:4:0', { subsampling: subsamplings['4:4:0'] }],
    ['RGB', { colourspace: 0 }],
  ])('a file in %s is left to libjpeg-turbo', async (_, options) => {
    const file = encodeWithTurbo(scene, options);
    expect(byKernels(file)).toBeUndefined();
    expect(Buffer.from((await see(file)).rgb).toString('hex')).toBe((await byTurbo(file)).rgb);
  });
});

test('the longest MCUs, whole or cut, leave nothing behind for the next photo', async () => {
  const photo = await toSharp(scene).jpeg().toBuffer();
  const before = byKernels(photo);
  // Every coefficient takes 31 bits, and many bytes are stuffed.
  const longest = writeJpeg(Array(100).fill(Array(64).fill(32_767)), [16]);
  expect(byKernels(longest)).toMatchObject({ width: 800, height: 8 });
  for (let length = 600; length < longest.length - 3; length += 397) {
    // What lies past the cut in the kernels' memory is then this very file's continuation.
    byKernels(longest);
    expect(byKernels(Buffer.concat([longest.subarray(0, length), hex('ffd9')]))).toBeUndefined();
    expect(byKernels(photo)).toEqual(before);
  }
});

test('no cut of a file is taken, with an end marker after it or without', async () => {
  const file = await toSharp(noise({ width: 33, height: 25 }))
    .jpeg({ quality: 50 })
    .toBuffer();
  const start = file.indexOf(hex('ffda')) + 14;
  expect(byKernels(file)).toMatchObject({ width: 33, height: 25 });
  for (let length = start; length < file.length - 3; length++) {
    const cut = file.subarray(0, length);
    expect(byKernels(cut), `${length} bytes`).toBeUndefined();
    expect(byKernels(Buffer.concat([cut, file.subarray(-2)])), `${length} bytes`).toBeUndefined();
  }
});
