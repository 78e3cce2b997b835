import { contract } from '@conch/tasks/detect/contract';
import { expect, test } from 'vitest';
import { parseOptions } from './options.ts';

const detectOptions = contract.options;

test.each([
  ['confidnce', 'confidence'],
  ['maxDetections', 'max_detections'],
  ['IOU', 'iou'],
  ['modle', 'model'],
  ['class', 'classes'],
  ['fromat', 'format'],
])('%s is refused as a typo for %s', (typo, meant) => {
  expect(() => parseOptions(detectOptions, { [typo]: '1' })).toThrow(
    `There is no option "${typo}". Did you mean "${meant}"?`,
  );
});

test.each(['format', 'use_cache', 'model_type', 'image_id', 'id', 'code', 'form', 'resize'])(
  '%s is let through',
  (extra) => {
    expect(parseOptions(detectOptions, { [extra]: 'x', iou: '0.5' }).iou).toBe(0.5);
  },
);
