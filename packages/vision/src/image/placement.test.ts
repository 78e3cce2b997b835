import { expect, test } from 'vitest';
import { placeImage } from './placement.ts';
import { detectorRecipe } from './recipes.ts';
import { type ImageRecipe, planImageInput } from './spec.ts';

const crop = (resize, crop_offset?) =>
  ({ fit: 'crop', size: { width: 224, height: 224 }, resize, crop_offset }) as const;
const detr = { fit: 'none', resize: { shortest_edge: 800, longest_edge: 1333 } } as const;
const contain = { width: 256, height: 256, keep_ratio: 'contain' };

test.each<[string, Partial<ImageRecipe>, [number, number], string]>([
  ['an odd margin is smaller above', {}, [640, 427], '640×427 at 0,106 in 640×640'],
  ['a half rounds down to even', {}, [1280, 721], '640×360 at 0,140 in 640×640'],
  ['a half rounds up to even', {}, [1280, 723], '640×362 at 0,139 in 640×640'],
  ['truncation', { rounding: 'truncate' }, [1280, 723], '640×361 at 0,139 in 640×640'],
  ['top-left', { align: 'top-left' }, [300, 600], '320×640 at 0,0 in 640×640'],
  ['no enlarging', { enlarge: false }, [100, 50], '100×50 at 270,295 in 640×640'],
  ['a sliver keeps a pixel', {}, [5000, 1], '640×1 at 0,319 in 640×640'],
  ['a stride limits the padding', { stride: 32 }, [1920, 1080], '640×360 at 0,12 in 640×384'],
  ['stretch', { fit: 'stretch' }, [100, 900], '640×640 at 0,0 in 640×640'],
  ['crop', { fit: 'crop' }, [643, 640], '643×640 at -2,0 in 640×640'],
  ['a small crop', { fit: 'crop', enlarge: false }, [800, 40], '800×40 at -80,300 in 640×640'],
  // These sizes are what transformers 4.57 and timm 1.0 compute.
  ["timm's offset", crop({ shortest_edge: 256 }), [640, 427], '383×256 at -80,-16 in 224×224'],
  [
    "transformers' offset",
    crop({ shortest_edge: 256 }, 'floor'),
    [640, 427],
    '383×256 at -79,-16 in 224×224',
  ],
  [
    "transformers' padding",
    crop({ width: 221, height: 224 }, 'floor'),
    [9, 9],
    '221×224 at 2,0 in 224×224',
  ],
  ['squash', crop({ width: 256, height: 240 }), [640, 427], '256×240 at -16,-8 in 224×224'],
  ['border', crop(contain), [640, 427], '256×171 at -16,26 in 224×224'],
  ['cover', crop({ ...contain, keep_ratio: 'cover' }), [640, 427], '384×256 at -80,-16 in 224×224'],
  ["DETR's short side", detr, [480, 640], '800×1066 at 0,0 in 800×1066'],
  ["DETR's long side", detr, [1920, 1080], '1333×750 at 0,0 in 1333×750'],
  ['DETR keeps a photo that is nearly right', detr, [1334, 100], '1334×100 at 0,0 in 1334×100'],
  [
    'a largest size',
    { fit: 'none', resize: { max_width: 500, max_height: 300 } },
    [640, 427],
    '449×300 at 0,0 in 449×300',
  ],
])('%s', (_, changes, [width, height], expected) => {
  const input = { name: 'images', datatype: 'FP32', shape: [3, -1, -1] } as const;
  const spec = planImageInput(input, { ...detectorRecipe, ...changes }, {});
  const { resized, left, top, tensor } = placeImage({ width, height }, spec);
  expect(12 * tensor.width * tensor.height).toBeLessThanOrEqual(spec.maxByteLength);
  expect(
    `${resized.width}×${resized.height} at ${left},${top} in ${tensor.width}×${tensor.height}`,
  ).toBe(expected);
});
