import { execFile } from 'node:child_process';
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import {
  type ConchOptions,
  describeWith,
  onnxModel,
  pythonEnv,
  sharedData,
  startConch,
  startTriton,
  type Triton,
} from '@conch/testkit';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';

type Detection = Record<'x1' | 'y1' | 'x2' | 'y2' | 'confidence' | 'class', number>;

const weights = sharedData('models/yolox_nano.onnx');
const models = {
  objects: { task: 'detect', model: 'yolox_nano', preset: 'yolox', labels: 'coco' },
};

function iou(a: Detection, b: Detection): number {
  const area = (box: Detection) => (box.x2 - box.x1) * (box.y2 - box.y1);
  const width = Math.max(0, Math.min(a.x2, b.x2) - Math.max(a.x1, b.x1));
  const height = Math.max(0, Math.min(a.y2, b.y2) - Math.max(a.y1, b.y1));
  return (width * height) / (area(a) + area(b) - width * height);
}

function isMatch(a: Detection, b: Detection): boolean {
  return a.class === b.class && iou(a, b) > 0.9 && Math.abs(a.confidence - b.confidence) <= 0.05;
}

/** Of the boxes that score over 0.4, 95% must have a match among the same photo's others. */
function expectMatched(photos: Detection[][], others: Detection[][], whose: string): void {
  const confident = photos.flatMap((boxes, photo) =>
    boxes.filter(({ confidence }) => confidence > 0.4).map((box) => ({ ...box, photo })),
  );
  const unmatched = confident.filter(
    (box) => !others[box.photo]?.some((other) => isMatch(box, other)),
  );
  expect(confident.length, `${whose} confident boxes`).toBeGreaterThan(20);
  expect(
    unmatched.length / confident.length,
    `${whose} unmatched boxes: ${JSON.stringify(unmatched)}`,
  ).toBeLessThanOrEqual(0.05);
}

describeWith(['shared-data'], 'YOLOX agrees with OpenCV and ONNX Runtime', () => {
  let photos: string[];
  let reference: Detection[][];

  beforeAll(async () => {
    photos = (await readdir(sharedData('coco'))).map((name) => sharedData('coco', name));
    const { python } = await pythonEnv('reference');
    const script = join(import.meta.dirname, 'yolox_reference.py');
    reference = JSON.parse(
      (await promisify(execFile)(python, [script, weights, ...photos])).stdout,
    );
  });

  async function expectAgreement(options: ConchOptions): Promise<void> {
    const conch = await startConch(options);
    onTestFinished(async () => void (await conch.stop()));
    // All at once, so that tensors mixed up between requests would show.
    const found = await Promise.all(
      photos.map(async (photo) => {
        const reply = await fetch(`${conch.url}/v1/detect`, {
          method: 'POST',
          body: await readFile(photo),
        });
        const body = (await reply.json()) as { detections: Detection[] };
        expect(reply.status, JSON.stringify(body)).toBe(200);
        return body.detections;
      }),
    );
    expectMatched(reference, found, "The reference's");
    expectMatched(found, reference, "Conch's");
  }

  test('on the bundled engine', () =>
    expectAgreement({ settings: { models }, args: ['--models', sharedData('models')] }));

  describeWith(['triton', 'shared-memory'], 'on Triton', () => {
    let triton: Triton;
    beforeAll(async () => {
      const yolox = onnxModel('yolox_nano', weights, {
        inputs: [{ name: 'images', datatype: 'FP32', dims: [1, 3, 416, 416] }],
        outputs: [{ name: 'output', datatype: 'FP32', dims: [1, 3549, 85] }],
      });
      triton = await startTriton({ models: [yolox] });
    });
    afterAll(() => triton.kill());

    test.each(['required', 'off'])('with shared memory %s', (shared_memory) =>
      expectAgreement({ settings: { backends: [triton.address], shared_memory, models } }),
    );
  });
});
