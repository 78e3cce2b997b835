import { expect, test } from 'vitest';
import { placeImage } from './placement.ts';
import { detectorRecipe } from './recipes.ts';
import { type ImageRecipe, planImageInput } from './spec.ts';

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
])('%s', (_, changes, [width, height], expected) => {
  const input = { name: 'images', datatype: 'FP32', shape: [3, -1, -1] } as const;
  const spec = planImageInput(input, { ...detectorRecipe, ...changes }, {});
  const { resized, left, top, tensor } = placeImage({ width, height }, spec);
  expect(
    `${resized.width}×${resized.height} at ${left},${top} in ${tensor.width}×${tensor.height}`,
  ).toBe(expected);
});
