import type { NumericDatatype, Tensor } from '@conch/tensor';
import { describe, expect, test } from 'vitest';
import { detect, plan, spec, tensor, transposed } from '../../test/detectors.ts';
import { placeImage } from '../image/placement.ts';
import { decodeDetections } from './decode.ts';

// The photo fills 64×32 of the tensor: rows 16 to 48 when centred, and 0 to 32 when at the top.

const defaults = { confidence: 0.25, iou: 0.45, maxDetections: 300 };
const nan = Number.NaN;
const infinity = Number.POSITIVE_INFINITY;

function table(rows: number[][]): Tensor[] {
  return [tensor('output0', [1, rows.length, rows[0]?.length ?? 0], rows.flat())];
}

describe.each<[NumericDatatype, number[]]>([
  ['FP32', [1]],
  ['FP32', []],
  ['FP16', [1]],
  ['FP16', []],
])('%s outputs with batch dimensions %j', (datatype, batch) => {
  const output = (name: string, shape: number[], values: number[], type = datatype) =>
    tensor(name, [...batch, ...shape], values, type);

  test('yolov8', () => {
    const anchors = [
      [8, 20, 16, 8, 0.5, 0.25],
      [32, 32, 32, 16, 0.125, 0.75],
      [33, 32, 32, 16, 0, 0.625],
      [56, 40, 8, 8, 0.125, 0.125],
    ];
    const outputs = [output('output0', [6, 4], transposed(anchors).flat())];
    expect(detect({ preset: 'yolov8' }, outputs)).toEqual([
      [0.25, 0.25, 0.75, 0.75, 0.75, 1],
      [0, 0, 0.25, 0.25, 0.5, 0],
    ]);
  });

  test('yolov5 multiplies by objectness', () => {
    const rows = [
      [32, 32, 32, 16, 0.5, 0.125, 0.75],
      [33, 32, 32, 16, 0.5, 0.125, 0.625],
      [8, 20, 16, 8, 0.375, 0.5, 0],
    ];
    expect(detect({ preset: 'yolov5' }, [output('output0', [3, 7], rows.flat())])).toEqual([
      [0.25, 0.25, 0.75, 0.75, 0.375, 1],
    ]);
  });

  test('yolox applies each of its grids', () => {
    const rows = Array.from({ length: 64 + 16 + 4 }, () => [0, 0, 0, 0, 0, 0, 0]);
    rows[8 + 2] = [0.5, 0.5, 0, 0, 1, 0.875, 0];
    rows[8 + 3] = [-0.5, 0.5, 0, 0, 1, 0.5, 0];
    rows[64 + 4 + 3] = [0.5, 0, 0, 0, 1, 0, 0.75];
    rows[80 + 1] = [0, 0.5, 0, -1, 0.5, 0, 1];
    expect(detect({ preset: 'yolox' }, [output('output', [84, 7], rows.flat())])).toEqual([
      [0.25, 0.25, 0.375, 0.5, 0.875, 0],
      [0.75, 0.25, 1, 0.75, 0.75, 1],
      [0.25, 0.31606, 0.75, 0.68394, 0.5, 1],
    ]);
  });

  test('yolov10 keeps overlapping boxes', () => {
    const rows = [16, 24, 48, 40, 0.5, 7, 16, 24, 48, 48, 0.75, 7];
    expect(detect({ preset: 'yolov10' }, [output('output0', [300, 6], rows)])).toEqual([
      [0.25, 0.25, 0.75, 1, 0.75, 7],
      [0.25, 0.25, 0.75, 0.75, 0.5, 7],
    ]);
  });

  test.each([
    ['pixels', 1, 'INT32'],
    ['normalized', 64, 'INT64'],
  ] as const)('end2end in %s keeps overlaps and stops at num_dets', (boxes, unit, integers) => {
    const corners = [16, 24, 48, 40, 16, 24, 48, 48, 0, 16, 8, 24].map((value) => value / unit);
    const outputs = [
      output('num_dets', [1], [2], integers),
      output('det_boxes', [3, 4], corners),
      output('det_scores', [3], [0.5, 0.75, 1]),
      output('det_classes', [3], [7, 7, 1], integers),
    ];
    expect(detect({ preset: 'end2end', boxes }, outputs)).toEqual([
      [0.25, 0.25, 0.75, 1, 0.75, 7],
      [0.25, 0.25, 0.75, 0.75, 0.5, 7],
    ]);
  });

  test('centerface puts height before width, and y before x', () => {
    const at = (value: number) => new Array<number>(256).fill(0).with(3 * 16 + 5, value);
    const outputs = [
      output('a', [1, 16, 16], at(0.75)),
      output('b', [2, 16, 16], [...at(0), ...at(1)]),
      output('c', [2, 16, 16], [...at(0.5), ...at(-0.5)]),
      output('d', [10, 16, 16], []),
    ];
    expect(detect({ preset: 'centerface' }, outputs)).toEqual([
      [0.227554, 0.4375, 0.397446, 0.5625, 0.75, 0],
    ]);
  });
});

describe('options', () => {
  const outputs = table(
    transposed([
      [32, 32, 32, 16, 0.9, 0.8],
      [32, 32, 32, 16, 0, 0.7],
      [32, 32, 16, 16, 0.6, 0],
      [4, 20, 8, 8, 0, 0],
    ]),
  );

  test.each([
    [{}, [0.9, 0.7]],
    [{ iou: 0.5 }, [0.9, 0.7, 0.6]],
    [{ confidence: 0.9 }, [0.9]],
    [{ confidence: 0.900001 }, []],
    [{ confidence: 0, iou: 1 }, [0.9, 0.7, 0.6]],
    [{ maxDetections: 1 }, [0.9]],
    [{ classes: [1], maxDetections: 1 }, [0.7]],
    [{ classes: [] }, []],
  ])('%j leaves the scores %j', (options, scores) => {
    expect(detect({ preset: 'yolov8' }, outputs, options).map((box) => box[4])).toEqual(scores);
  });

  test('apply without NMS too', () => {
    const rows = [0.5, 0.75, 1].map((score, label) => [0, 0, 64, 64, score, label]);
    const options = { classes: [0, 1], maxDetections: 1 };
    expect(detect({ preset: 'yolov10' }, table(rows), options)).toEqual([[0, 0, 1, 1, 0.75, 1]]);
  });
});

describe('a wild reply', () => {
  test.each([
    ['a NaN corner', [nan, 24, 48, 40, 0.5, 0]],
    ['an infinite corner', [16, 24, infinity, 40, 0.5, 0]],
    ['a NaN score', [16, 24, 48, 40, nan, 0]],
    ['an infinite score', [16, 24, 48, 40, infinity, 0]],
    ['a NaN class', [16, 24, 48, 40, 0.5, nan]],
    ['a negative class', [16, 24, 48, 40, 0.5, -1]],
    ['a fractional class', [16, 24, 48, 40, 0.5, 0.5]],
    ['swapped corners', [48, 24, 16, 40, 0.5, 0]],
    ['a box in the top padding', [16, 0, 48, 16, 0.5, 0]],
    ['a box in the bottom padding', [16, 48, 48, 64, 0.5, 0]],
  ])('loses %s', (_name, row) => {
    const outputs = table([row, [-8, 8, 32, 32, 0.25, 3]]);
    expect(detect({ preset: 'yolov10' }, outputs)).toEqual([[0, 0, 0.5, 0.5, 0.25, 3]]);
  });

  test('cannot suppress a box in the photo with one in the padding', () => {
    const outputs = table([
      [32, 8, 32, 16, 1, 1],
      [32, 10, 32, 20, 1, 0.5],
    ]);
    expect(detect({ preset: 'yolov5' }, outputs)).toEqual([[0.25, 0, 0.75, 0.125, 0.5, 0]]);
  });

  test.each([
    [2 ** 31, 2],
    [infinity, 2],
    [1.5, 1],
    [-5, 0],
    [nan, 0],
  ])('with num_dets %d gives %i boxes', (count, length) => {
    const outputs = [
      tensor('num_dets', [1], [count]),
      tensor('det_boxes', [1, 2, 4], [0, 0, 64, 64, 0, 0, 64, 64]),
      tensor('det_scores', [1, 2], [1, 1]),
      tensor('det_classes', [1, 2], []),
    ];
    expect(detect({ preset: 'end2end' }, outputs)).toHaveLength(length);
  });
});

test('odd padding is undone with the integers that applied it', () => {
  const outputs = table([[0, 106, 320, 533, 1, 0]]);
  const { decoding, image } = plan({ preset: 'yolov10' }, outputs);
  const placement = placeImage({ width: 1280, height: 854 }, image);
  expect(decodeDetections(decoding, outputs, placement, defaults)).toEqual([
    { x1: 0, y1: 0, x2: 0.5, y2: 1, confidence: 1, class: 0 },
  ]);
});

describe('a reply from a model with open dimensions', () => {
  const { decoding, image } = plan({ preset: 'yolov8', labels: ['a'] }, [
    spec('out', [-1, -1, -1]),
  ]);
  const decode = (output: Tensor) =>
    decodeDetections(decoding, [output], placeImage({ width: 9, height: 9 }, image), defaults);

  test.each([
    [tensor('other', [1, 5, 2], []), 'has no output out'],
    [tensor('out', [1, 6, 2], []), 'scores 2 classes, but labels has 1 name'],
    [tensor('out', [2, 5, 2], []), 'but the model gives out FP32 [2,5,2]'],
    [tensor('out', [1, 5, 2], [], 'INT32'), 'must be FP32 or FP16'],
    [{ ...tensor('out', [1, 5, 2], []), shape: [1, 5, 3] }, 'came with 40 bytes'],
    [{ ...tensor('out', [1, 5, 1], []), shape: [-1, 5, -1] }, 'does not fit its shape'],
  ])('is checked again (%#)', (output, message) => {
    expect(() => decode(output)).toThrow(
      expect.objectContaining({
        code: 'model_mismatch',
        message: expect.stringContaining(message),
      }),
    );
  });

  test('may have no anchors', () => {
    expect(decode(tensor('out', [1, 5, 0], []))).toEqual([]);
  });
});
