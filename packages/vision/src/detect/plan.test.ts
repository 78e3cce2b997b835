import type { TensorSpec } from '@conch/tensor';
import { describe, expect, test } from 'vitest';
import { plan, type Settings, spec } from '../../test/detectors.ts';
import { planDetector } from './plan.ts';

const table = (...shape: number[]) => [spec('out', shape)];
const names = (outputs: TensorSpec[]) => outputs.map(({ name }) => name);
const map = (name: string, channels: number) => spec(name, [-1, channels, -1, -1]);
const faceMaps = [map('537', 1), map('538', 2), map('539', 2), map('540', 10)];
const slots = [
  spec('num_dets', [-1, 1], 'INT32'),
  spec('det_boxes', [-1, 300, 4]),
  spec('det_scores', [-1, 300]),
  spec('det_classes', [-1, 300], 'INT32'),
];
const open = [-1, 3, -1, -1];

describe('the image', () => {
  const centred = { channels: 'rgb', scale: 1 / 255, align: 'center', pad: 114, enlarge: true };

  test.each<[Settings['preset'], TensorSpec[], object]>([
    ['yolov5', table(-1, -1, -1), centred],
    ['yolov8', table(-1, -1, -1), { ...centred, rounding: 'half-even', step: { width: 640 } }],
    ['yolov10', table(-1, -1, -1), centred],
    ['end2end', slots, centred],
    [
      'yolox',
      table(-1, -1, -1),
      { channels: 'bgr', scale: 1, align: 'top-left', rounding: 'truncate' },
    ],
    [
      'centerface',
      faceMaps,
      { scale: 1, align: 'top-left', pad: 0, enlarge: false, step: { width: 32 } },
    ],
  ])('follows %s', (preset, outputs, image) => {
    const size = { width: 640, height: 640 };
    expect(plan({ preset }, outputs, open).image).toMatchObject({ size, ...image });
  });

  test('takes overrides', () => {
    expect(plan({ preset: 'end2end', image: { enlarge: false } }, slots).image.enlarge).toBe(false);
  });
});

test('labels come from the settings, else the preset', () => {
  expect(plan({ preset: 'centerface', labels: ['head'] }, faceMaps).labels).toEqual(['head']);
  expect(plan({ preset: 'centerface' }, faceMaps).labels).toEqual(['face']);
  expect(plan({ preset: 'yolov8' }, table(1, 84, 8400)).labels).toEqual([]);
});

describe('the outputs asked for', () => {
  test('leave out feature maps', () => {
    const outputs = [spec('p3', [1, 3, 80, 80, 85]), ...table(1, 25200, 85)];
    expect(names(plan({ preset: 'yolov5' }, outputs).outputs)).toEqual(['out']);
  });

  test('may be a YOLOX table whose grids are already applied', () => {
    expect(names(plan({ preset: 'yolov5' }, table(1, 8400, 85)).outputs)).toEqual(['out']);
  });

  test.each([
    [faceMaps.toReversed(), ['537', '538', '539']],
    [
      [map('heatmap', 1), map('landmarks', 10), map('offset', 2), map('scale', 2)],
      ['heatmap', 'scale', 'offset'],
    ],
    [
      [map('offset', 2), map('wh', 2), map('hm', 1)],
      ['hm', 'wh', 'offset'],
    ],
  ])("are centerface's scores, sizes and offsets (%#)", (outputs, asked) => {
    expect(names(plan({ preset: 'centerface' }, outputs).outputs)).toEqual(asked);
  });
});

describe('a mismatch', () => {
  const stock: [Settings['preset'], TensorSpec[]][] = [
    ['yolov5', table(1, 25200, 85)],
    ['yolov5', table(1, 25200, 6)],
    ['yolov8', table(-1, 84, 8400)],
    ['yolov10', table(1, 300, 6)],
    ['yolox', table(1, 8400, 85)],
    ['end2end', slots],
    ['centerface', faceMaps],
  ];

  test.each(stock)('points a stock %s export to its preset', (right, outputs) => {
    for (const [preset] of stock) {
      if (preset === right || ['yolov5 yolox', 'yolov8 yolov10'].includes(`${preset} ${right}`))
        continue;
      expect(() => plan({ preset }, outputs)).toThrow(`try preset: ${right}.`);
    }
  });

  test.each<[Settings, TensorSpec[], string]>([
    [
      { preset: 'yolov8', labels: ['a', 'b', 'c'] },
      table(1, 84, 8400),
      'out FP32 [1,84,8400] scores 80 classes, but labels has 3 names. Give one label for each class.',
    ],
    [
      { preset: 'yolov8' },
      table(1, 25200, 85),
      'it reads [N,4+C,A], but the model gives out FP32 [1,25200,85]. It looks like yolov5: try preset: yolov5.',
    ],
    [{ preset: 'yolov8' }, table(1, 4, 8400), 'has 4 values a box, and at least 5 are needed.'],
    [{ preset: 'yolov8' }, table(8, 84, 8400), 'the model gives out FP32 [8,84,8400].'],
    [{ preset: 'yolov8' }, [], 'the model gives no outputs.'],
    [{ preset: 'yolov8' }, [spec('out', [1, 84, 8400], 'INT8')], 'must be FP32 or FP16.'],
    [
      { preset: 'yolov8' },
      [...table(1, 116, 8400), spec('masks', [1, 32, 160, 160])],
      'masks FP32 [1,32,160,160] looks like the masks of a segmentation model. Try preset: yolo-seg.',
    ],
    [
      { preset: 'yolov10' },
      table(1, 100, 7),
      'it reads [N,K,6], but the model gives out FP32 [1,100,7].',
    ],
    [
      { preset: 'yolox' },
      table(1, 3549, 85),
      'a 640×640 input has 8400 grid cells, but out FP32 [1,3549,85] has 3549 rows.',
    ],
    [{ preset: 'end2end' }, slots.toSpliced(1, 1), 'it reads an output named det_boxes or bboxes'],
    [
      { preset: 'end2end' },
      [spec('boxes', [1, 8400, 4]), spec('scores', [1, 8400]), spec('labels', [1, 8400])],
      'has not run NMS',
    ],
    [
      { preset: 'yolov8', labels: ['person'] },
      table(1, 56, 8400),
      'it may be a pose model. Try preset: yolo-pose.',
    ],
    [{ preset: 'yolov8' }, table(1, 300, 57), 'It looks like a pose model'],
    [{ preset: 'yolov5' }, table(1, 300, 7), 'It looks like a model of oriented boxes'],
    [{ preset: 'yolov10' }, table(1, 300, 38), 'It looks like a segmentation model'],
    [{ preset: 'yolov8' }, table(1, 300, 84), 'It looks like RT-DETR. Try preset: rtdetr.'],
    [{ preset: 'yolov5' }, table(1, 100, 6), 'try preset: yolov10'],
    [
      { preset: 'end2end' },
      slots.with(1, spec('det_boxes', [1, 300, 5])),
      'must be shaped [N,K,4].',
    ],
    [{ preset: 'end2end' }, slots.with(2, spec('det_scores', [1, 100])), 'must be shaped [N,300].'],
    [
      { preset: 'end2end' },
      slots.with(3, spec('det_classes', [1, 300], 'BYTES')),
      'must hold numbers.',
    ],
    [{ preset: 'centerface' }, faceMaps.toSpliced(2, 1), 'it reads offsets shaped [N,2,H,W]'],
    [{ preset: 'centerface' }, faceMaps.with(0, spec('537', [1, 1, 8, 8])), 'a grid of 160 rows'],
    [
      { preset: 'centerface', labels: ['a', 'b'] },
      faceMaps,
      'scores 1 class, but labels has 2 names.',
    ],
  ])('with %j says what is wrong (%#)', (settings, outputs, message) => {
    expect(() => plan(settings, outputs)).toThrow(
      expect.objectContaining({
        code: 'model_mismatch',
        message: expect.stringContaining(message),
      }),
    );
  });

  test('lists the inputs of a model that takes more than a photo', () => {
    const inputs = [spec('images', open), spec('sizes', [1, 2], 'INT64')];
    expect(() =>
      planDetector({ task: 'detect', preset: 'end2end', image: {} }, { inputs, outputs: slots }),
    ).toThrow('takes images FP32 [-1,3,-1,-1], sizes INT64 [1,2].');
  });
});

describe("Ultralytics' metadata", () => {
  const planWith = (metadata: string, image = {}) =>
    planDetector(
      { task: 'detect', preset: 'yolov8', image },
      {
        inputs: [spec('images', open)],
        outputs: table(-1, 84, -1),
        parameters: [['metadata', metadata]],
      },
    );

  test('gives a dynamic export its size, unless the settings do', () => {
    const metadata = "{'task': 'detect', 'imgsz': [480, 960], 'names': {0: 'task', 1: 'pose'}}";
    expect(planWith(metadata).image.size).toEqual({ width: 960, height: 480 });
    const size = { width: 320, height: 320 };
    expect(planWith(metadata, { size }).image.size).toEqual(size);
  });

  test.each([
    ["{'task': 'segment'}", 'a segmentation model'],
    ['{"task": "obb"}', 'a model of oriented boxes'],
    ["{'task': 'detect', 'head': 'RTDETRDecoder'}", 'RT-DETR'],
  ])('%s is refused by name', (metadata, head) => {
    expect(() => planWith(metadata)).toThrow(`its metadata says that it is ${head}`);
  });
});

test("RT-DETR's own export is refused by name", () => {
  const inputs = [spec('images', open), spec('orig_target_sizes', [-1, 2], 'INT64')];
  expect(() =>
    planDetector({ task: 'detect', preset: 'end2end', image: {} }, { inputs, outputs: slots }),
  ).toThrow('like RT-DETR. Try preset: rtdetr.');
});
