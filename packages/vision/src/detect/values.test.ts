import type { Tensor } from '@conch/tensor';
import { expect, test } from 'vitest';
import { detect, plan, type Settings, tensor, transposed } from '../../test/detectors.ts';
import { placeImage } from '../image/placement.ts';
import { decodeDetections } from './decode.ts';

const table = (rows: number[][]) => [tensor('out', [1, rows.length, rows[0].length], rows.flat())];
/** A 64×64 input has 84 anchors. */
const anchors = (row: number[], count = 84) => Array.from({ length: count }, () => row);
const box = [48, 32, 16, 16];
const lists = (corners: number[], score: number, label = 0) => [
  tensor('boxes', [1, 1, 4], corners),
  tensor('scores', [1, 1], [score]),
  tensor('labels', [1, 1], [label]),
];
const faces = (score: number) => [
  tensor('heat', [1, 1, 16, 16], [score]),
  tensor('size', [1, 2, 16, 16], []),
  tensor('offset', [1, 2, 16, 16], []),
];

const withScore: [string, Settings['preset'], (score: number) => Tensor[]][] = [
  ['a class', 'yolov8', (score) => table(transposed(anchors([...box, score, 0])))],
  ['a transposed class', 'yolov8', (score) => table(anchors([...box, score, 0, 0, 0, 0]))],
  ['an objectness', 'yolov5', (score) => table(anchors([...box, score, 0.1]))],
  ['a class', 'yolov5', (score) => table(anchors([...box, 0.5, score]))],
  ['a class', 'yolox', (score) => table(anchors([0, 0, 0, 0, 0.5, score]))],
  ['a box', 'yolov10', (score) => table([[16, 24, 48, 40, score, 0]])],
  ['a box', 'end2end', (score) => lists([16, 24, 48, 40], score)],
  ['a face', 'centerface', faces],
];

test.each(withScore)('the score of %s in %s may leave 0..1 by only 0.01', (_, preset, outputs) => {
  for (const score of [-0.009, 1.009])
    expect(() => detect({ preset }, outputs(score))).not.toThrow();
  for (const score of [-0.02, 1.02])
    expect(() => detect({ preset }, outputs(score))).toThrow(`a score of ${score},`);
});

test.each<[Settings, Tensor[], string]>([
  [{ preset: 'yolov8' }, table(transposed(anchors([...box, 0, 0, 1.4]))), 'oriented boxes'],
  [
    { preset: 'yolov8' },
    table(transposed(anchors([...box, 0, ...Array(32).fill(-2)]))),
    'a segmentation model',
  ],
  [{ preset: 'yolov8' }, table(anchors([...box, 0, 40, 50, 0.5])), 'a pose model'],
  [
    { preset: 'yolov8' },
    table(transposed(anchors([0.5, 0.5, 0.2, 0.2, 0.9]))),
    'fractions, not pixels',
  ],
  [{ preset: 'yolov8' }, table(anchors([0.5, 0.5, 1, 1, 0, 0.5, 0.5])), 'try preset: yolox'],
  [{ preset: 'yolov5' }, table(anchors([0.5, 0.5, 1, 1, 0, 0.5])), 'try preset: yolox'],
  [{ preset: 'yolox' }, table(anchors([...box, 0, 0])), 'Try preset: yolov5'],
  [{ preset: 'yolov10' }, table([[16, 24, 48, 40, 1, 0.9]]), 'a class of 0.9'],
  [{ preset: 'end2end' }, lists([0.1, 0.2, 0.5, 0.6], 0.9), 'Set boxes: normalized.'],
  [{ preset: 'end2end', boxes: 'normalized' }, lists([16, 24, 48, 40], 0.9), 'Set boxes: pixels.'],
  [
    { preset: 'yolov5' },
    [tensor('out', [10, 7], [1, 16, 24, 48, 40, 0, 0.9])],
    'a box for photo 1',
  ],
])('%j refuses values of another layout (%#)', (settings, outputs, message) => {
  expect(() => detect(settings, outputs)).toThrow(
    expect.objectContaining({ code: 'model_mismatch', message: expect.stringContaining(message) }),
  );
});

test('a decoded YOLOX is not taken for a transposed yolov8', () => {
  const outputs = table(anchors([600, 600, 16, 16, 0.001, 0.6, 0.4], 8400));
  const { decoding, image } = plan({ preset: 'yolov8' }, outputs);
  const options = { confidence: 0.25, iou: 0.45, maxDetections: 300 };
  expect(() => decodeDetections(decoding, outputs, placeImage(image.size, image), options)).toThrow(
    'try preset: yolov5',
  );
});

test('empty slots may be filled with -1', () => {
  const rows = [[16, 24, 48, 40, 0.5, 3], Array(6).fill(-1), [0, 0, 0, 0, -1, 0]];
  expect(detect({ preset: 'yolov10' }, table(rows))).toEqual([[0.25, 0.25, 0.75, 0.75, 0.5, 3]]);
});

test('52 classes are not taken for a pose model', () => {
  const rows = anchors([...box, ...Array(51).fill(0), 0.75]);
  expect(detect({ preset: 'yolov8' }, table(transposed(rows)))).toEqual([
    [0.625, 0.25, 0.875, 0.75, 0.75, 51],
  ]);
});

test('a count under another name still ends the list', () => {
  const outputs = [...lists([16, 24, 48, 40], 0.9), tensor('num_detections', [1, 1], [0], 'INT32')];
  expect(detect({ preset: 'end2end' }, outputs)).toEqual([]);
});
