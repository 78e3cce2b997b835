import type { ImageSettings } from '@conch/core/settings';
import type { Datatype } from '@conch/tensor';
import { expect, test } from 'vitest';
import { detectorRecipe } from './recipes.ts';
import { imageShape, planImageInput } from './spec.ts';

const plan = (shape: number[], overrides: ImageSettings = {}, datatype: Datatype = 'FP32') =>
  planImageInput({ name: 'images', datatype, shape }, detectorRecipe, overrides);

test.each([
  { declared: [1, 3, 320, 416], sent: [1, 3, 320, 416] },
  { declared: [-1, 320, 416, 3], sent: [1, 320, 416, 3] },
  { declared: [3, 320, -1], sent: [3, 320, 640] },
  { declared: [-1, -1, 3], sent: [640, 640, 3] },
  { declared: [-1, -1, -1, -1], sent: [1, 3, 640, 640] },
])('an input of $declared is sent $sent', ({ declared, sent }) => {
  const spec = plan(declared);
  expect(imageShape(spec, spec.size)).toEqual(sent);
  expect(spec.maxByteLength).toBe(sent.reduce((product, length) => product * length, 4));
});

test('settings override the recipe, unless they are undefined', () => {
  const spec = plan([3, -1, -1], { size: { width: 96, height: 64 }, pad: 0, fit: undefined });
  expect(spec).toMatchObject({ size: { width: 96, height: 64 }, pad: 0, fit: 'letterbox' });
});

test("a UINT8 input ignores the recipe's scale", () => {
  expect(plan([3, 8, 8], {}, 'UINT8')).toMatchObject({ scale: 1, maxByteLength: 192 });
});

test.each<[Parameters<typeof plan>, string]>([
  [[[3, 8, 8], {}, 'INT64'], 'images INT64 [3,8,8] cannot take a photo'],
  [[[3, 8, 8], { mean: [1, 1, 1] }, 'UINT8'], 'image.mean cannot apply'],
  [[[3, 8, 8], { size: { width: 8, height: 9 } }], 'fixed height of 8, but image.size asks for 9'],
  [[[3, 8, 8], { resize: { shortest_edge: 9 } }], 'fit: letterbox, so image.resize cannot'],
  [[[3, 8, 8], { crop_offset: 'floor' }], 'fit: letterbox, so image.crop_offset cannot'],
  [
    [[3, 8, 8], { fit: 'crop', resize: { shortest_edge: 9 }, crop_ratio: 1 }],
    'image.crop_ratio cannot',
  ],
  [[[3, -1, -1], { fit: 'none', size: { width: 8, height: 8 } }], 'image.size cannot'],
  [[[3, 8, -1], { fit: 'none', resize: { max_width: 8, max_height: 8 } }], 'has a fixed side'],
  [[[3, -1, -1], { fit: 'none', resize: { shortest_edge: 9 } }], 'bounds both sides'],
  [[[1, 384]], 'is not shaped like a photo'],
  [[[4, 3, 8, 8]], 'fixed batch of 4'],
  [[[1, 1, 28, 28]], 'does not have 3 colour channels'],
  [[[1, -1, -1, 4]], 'does not have 3 colour channels'],
])('%j is a mismatch', (given, message) => {
  expect(() => plan(...given)).toThrow(
    expect.objectContaining({ code: 'model_mismatch', message: expect.stringContaining(message) }),
  );
});
