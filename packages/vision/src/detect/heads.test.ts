import { maskRuns } from '@conch/core/rle';
import { describe, expect, test } from 'vitest';
import { detect, plan, type Settings, spec, tensor, transposed } from '../../test/detectors.ts';
import { placeImage } from '../image/placement.ts';
import { decodeDetections } from './decode.ts';
import { fillExtraInput } from './extra-inputs.ts';
import { maskOf } from './masks.ts';
import { planDetector } from './plan.ts';

const open = [-1, 3, -1, -1];
const names = (count: number) => Array.from({ length: count }, (_, index) => `n${index}`);
const table = (rows: number[][]) => [tensor('out', [1, rows.length, rows[0].length], rows.flat())];
const logitSpecs = (columns: number, [logits, boxes] = ['logits', 'pred_boxes']) => [
  spec(logits, [-1, 100, columns]),
  spec(boxes, [-1, 100, 4]),
];
const options = { confidence: 0.25, iou: 0.45, maxDetections: 300 };

function decode(settings: Settings, outputs, side = 64) {
  const { decoding, image } = plan(settings, outputs, [1, 3, side, side]);
  return decodeDetections(decoding, outputs, placeImage(image.size, image), options);
}

describe('the DETR family', () => {
  const queries = (logits: number[]) => [
    tensor('logits', [1, 20, logits.length], Array(20).fill(logits).flat()),
    tensor('pred_boxes', [1, 20, 4], Array(80).fill(0.5)),
  ];

  test.each([
    [{}, open, { fit: 'none', resize: { shortest_edge: 800, longest_edge: 1333 } }],
    [{}, [1, 3, 512, 768], { fit: 'stretch', size: { width: 768, height: 512 } }],
    [{ size: { width: 600, height: 600 } }, open, { fit: 'stretch', size: { width: 600 } }],
  ])('DETR with %j and an input of %j is fed as %j', (image, input, expected) => {
    const planned = plan({ preset: 'detr', image }, logitSpecs(92), input).image;
    expect(planned).toMatchObject(expected);
    expect(planned.resize === undefined).toBe(expected.fit === 'stretch');
  });

  test.each([
    ['detr', logitSpecs(92)],
    ['rfdetr', logitSpecs(91, ['labels', 'dets'])],
  ] as const)("%s spreads 80 labels over COCO's ids", (preset, outputs) => {
    const { labels } = plan({ preset, labels: names(80) }, outputs);
    expect([1, 11, 12, 13, 82, 84, 90].map((id) => labels[id]).join()).toBe(
      'n0,n10,12,n11,n72,n73,n79',
    );
  });

  test.each<[Settings, object[], string]>([
    [{ preset: 'detr', labels: names(3) }, queries([0, 0, 0]), 'Try preset: rtdetr.'],
    [{ preset: 'detr' }, queries([-3, -5, -4]), 'Try preset: rtdetr.'],
    [{ preset: 'rtdetr', labels: names(2) }, queries([0, 0, 0]), 'try preset: detr.'],
    [{ preset: 'rtdetr' }, queries([-3, 1, 6]), 'Try preset: detr.'],
    [{ preset: 'rfdetr', labels: names(2) }, queries([0, 0, 0]), 'Give that one a name too.'],
    [{ preset: 'yolov8' }, queries([0, 0, 0]), 'try preset: rtdetr.'],
    [{ preset: 'rtdetr' }, table([[0, 0, 64, 64, 0.9, 1]]), 'try preset: yolov10.'],
  ])('%j refuses what it would misread (%#)', (settings, outputs, message) => {
    expect(() => detect(settings, outputs)).toThrow(message);
  });

  test.each([
    [[0.1, 0.2, 0.75], 2],
    [[0.25, 0.75], 1],
    [[0.75, 1], 1],
  ])("Ultralytics' row that ends in %j is of class %i", (scores, label) => {
    const outputs = table([[0.5, 0.5, 0.5, 0.25, ...scores]]);
    expect(detect({ preset: 'rtdetr' }, outputs)).toEqual([
      [0.25, 0.375, 0.75, 0.625, 0.75, label],
    ]);
  });

  test('a mask of pixels with open sides has the size of the photo', () => {
    const mask = fillExtraInput(
      spec('pixel_mask', [-1, -1, -1], 'UINT8'),
      { width: 3, height: 2 },
      1,
    );
    expect(mask).toMatchObject({ shape: [1, 2, 3], data: Buffer.alloc(6, 1) });
  });
});

describe('a mask', () => {
  const side = { width: 8, height: 8 };
  const full = { width: 2, height: 2, values: Float32Array.of(1, 1, 1, 1) };
  const maskIn = ([x1, y1, x2, y2], image = side) =>
    maskOf(full, [1], { x1, y1, x2, y2 }, { image, tensor: side, resized: side, left: 0, top: 0 });

  test('that fills the photo is one run, after an empty one', () => {
    const mask = maskIn([-5, -5, 20, 20]);
    expect(mask).toEqual({ size: [8, 8], counts: '0P2' });
    expect([...maskRuns(mask)]).toEqual(names(8).map((_, x) => ({ x, top: 0, bottom: 8 })));
  });

  test("includes its box's left and top edges, and not the others", () => {
    expect([...maskRuns(maskIn([2, 3, 4, 5]))]).toEqual(
      [2, 3].map((x) => ({ x, top: 3, bottom: 5 })),
    );
  });

  test('is empty if it lies between the pixels of a small photo', () => {
    expect(maskIn([0, 0, 8, 1], { width: 2, height: 2 })).toBeUndefined();
  });
});

describe('keypoints', () => {
  const rows = (...extras: number[]) =>
    table(transposed(Array(84).fill([32, 32, 16, 16, 0.9, ...extras])));

  test('of two values each are certain', () => {
    expect(
      decode({ preset: 'yolo-pose', keypoints: [2, 2] }, rows(16, 8, 80, 32))[0].keypoints,
    ).toEqual([
      { x: 0.25, y: 0.125, confidence: 1 },
      { x: 1, y: 0.5, confidence: 1 },
    ]);
  });

  test('of another shape are refused', () => {
    const pose = (keypoints) => () =>
      decode({ preset: 'yolo-pose', keypoints }, rows(16, 8, 48, 32, 20, 20));
    for (const keypoints of [undefined, [2, 3], [1, 2]])
      expect(pose(keypoints)).toThrow('kpt_shape');
  });

  test("take their shape from Ultralytics' metadata", () => {
    const model = {
      inputs: [spec('images', open)],
      outputs: [spec('out', [-1, 68, -1])],
      parameters: [['metadata', "{'task': 'pose', 'kpt_shape': [21, 3]}"]],
    };
    const { decoding } = planDetector({ preset: 'yolo-pose', labels: ['hand'], image: {} }, model);
    expect(decoding.keypoints).toEqual([21, 3]);
  });
});

describe('79 classes and an objectness, without labels', () => {
  const row = (objectness: number, score: number) => [
    600,
    320,
    64,
    64,
    objectness,
    ...Array(78).fill(0),
    score,
  ];
  const read = (background: number[], ...objects: number[][]) =>
    decode(
      { preset: 'yolov5' },
      table([...objects, ...Array(8400 - objects.length).fill(background)]),
      640,
    );

  test('are read', () => {
    expect(read(row(0, 0), row(0.5, 0.75), row(0, 0.9))).toMatchObject([
      { class: 78, confidence: 0.375 },
    ]);
    expect(read(row(0.001, 0.6))).toEqual([]);
  });

  test('are told from 80 classes with none', () => {
    expect(() => read(row(0, 0), row(0.9, 0.001))).toThrow('Try preset: yolov8.');
  });
});
