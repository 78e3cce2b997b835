import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { rawBytes } from '@conch/tensor';
import { inCheckout, pythonEnv, temporaryFolder } from '@conch/testkit';
import { decodeDetections, placeImage, planDetector } from '@conch/vision';
import { rivalEnv } from '../../contenders.ts';
import { cpuMsPerCall } from '../../cpu-time.ts';
import { figure, formatSpread, table } from '../../report.ts';
import { spread } from '../../score.ts';
import type { Suite } from '../../suite.ts';

const [rows, anchors] = [84, 8400];
const [objects, anchorsPerObject] = [20, 10];
const seconds = 1;

/** A raw YOLOv8 output into boxes: Conch's decoder against numpy with OpenCV's NMS. */
export const boxes: Suite = {
  name: 'boxes',
  async run(plan) {
    const values = makeOutput();
    const file = join(temporaryFolder('boxes'), 'output.bin');
    await writeFile(file, values);
    const { python } = await pythonEnv('reference');
    const decode = conchDecoder(values);

    const times = { conch: [] as number[], numpy: [] as number[] };
    await cpuMsPerCall(seconds, decode);
    for (let round = 0; round < plan.rounds; round++) {
      times.conch.push(await cpuMsPerCall(seconds, decode));
      const args = [inCheckout('bench/python/numpy_boxes.py'), file, String(seconds)];
      const { cpuMs, scores } = JSON.parse(
        execFileSync(python, args, { encoding: 'utf8', env: rivalEnv }),
      );
      times.numpy.push(cpuMs);
      assertSameScores(decode(), scores);
    }

    const [conch, numpy] = [spread(times.conch), spread(times.numpy)];
    const ratio = numpy.median / conch.median;
    return [
      '## Boxes',
      `A constructed FP32 output [${rows}, ${anchors}] in memory, with ${objects} objects that ${anchorsPerObject} anchors each have found. Both decoders keep the same boxes.`,
      table(
        ['Decoder', 'CPU ms'],
        [
          ['Conch', formatSpread(conch)],
          ["numpy with OpenCV's NMS", formatSpread(numpy)],
        ],
      ),
      `numpy takes ${figure(ratio)} times the CPU of Conch.`,
    ].join('\n\n');
  },
};

function conchDecoder(values: Float32Array): () => number[] {
  const output = { name: 'output0', datatype: 'FP32', shape: [1, rows, anchors] } as const;
  const { image, decoding } = planDetector(
    { preset: 'yolov8', image: {} },
    { inputs: [{ name: 'images', datatype: 'FP32', shape: [1, 3, 640, 640] }], outputs: [output] },
  );
  const placement = placeImage(image.size, image);
  const options = { confidence: 0.25, iou: 0.45, maxDetections: 300 };
  const outputs = [{ ...output, data: rawBytes(values) }];
  return () =>
    decodeDetections(decoding, outputs, placement, options).map(({ confidence }) => confidence);
}

/** Faint noise everywhere, and a cluster of overlapping boxes on each object. The same in every run. */
function makeOutput(): Float32Array {
  const noise = createHash('shake128', { outputLength: 2 * rows * anchors }).digest();
  const uniform = (index: number): number => noise.readUInt16LE(2 * index) / 2 ** 16;
  const values = Float32Array.from(
    { length: rows * anchors },
    (_, at) => uniform(at) * (at < 4 * anchors ? 640 : 0.01),
  );
  for (let found = 0; found < objects * anchorsPerObject; found++) {
    const object = found % objects;
    const anchor = 400 * object + Math.floor(found / objects);
    const box = [80 + 120 * (object % 5), 80 + 150 * Math.floor(object / 5), 90, 110];
    for (const [row, value] of box.entries())
      values[row * anchors + anchor] = value + 8 * uniform(4 * found + row);
    values[(4 + (object % 7)) * anchors + anchor] = 0.3 + 0.65 * uniform(anchor);
  }
  return values;
}

function assertSameScores(ours: number[], theirs: number[]): void {
  const same =
    ours.length === objects &&
    theirs.length === objects &&
    ours.every((score, index) => Math.abs(score - Number(theirs[index])) < 1e-5);
  if (!same) throw new Error(`The decoders disagree:\n${ours}\n${theirs}`);
}
