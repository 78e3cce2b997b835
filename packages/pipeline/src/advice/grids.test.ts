import { modelSettings } from '@conch/core/settings';
import { packNumbers } from '@conch/tensor';
import { expect, test } from 'vitest';
import { checkGrids } from './grids.ts';

const table = { name: 'output', datatype: 'FP32', shape: [1, 21, 6] };
const inputs = [{ name: 'images', datatype: 'FP32', shape: [1, 3, 32, 32] }];

// No export that applies its own grids is at hand, so its table is constructed.
function checkWithPixels(preset: string): Promise<void> {
  const rows = Array.from({ length: 21 }, (_, row) => [4 + 8 * (row % 4), 4, 8, 8, 0, 0]);
  const outputs = [{ ...table, data: packNumbers('FP32', rows.flat()) }];
  const settings = modelSettings('.').parse({ task: 'detect', preset });
  return checkGrids({ infer: async () => ({ outputs }) }, { inputs, outputs }, settings, {});
}

test("boxes in pixels suit yolov5 and not yolox, although the shape is YOLOX's", async () => {
  await expect(checkWithPixels('yolov5')).resolves.toBeUndefined();
  await expect(checkWithPixels('yolox')).rejects.toThrow('Try preset: yolov5');
});
