import { detectorModel, startTriton, type TritonModel } from '@conch/testkit';
import { compare, describePlan } from '../../compare.ts';
import { startConchContender, startPythonContender } from '../../contenders.ts';
import type { Call } from '../../load.ts';
import { referenceReply } from '../../post.ts';
import { cpuRatio, scoreTable } from '../../report.ts';
import type { Suite } from '../../suite.ts';
import { assertAgreement, type Boxes } from '../photos/agreement.ts';
import { loadPhotoSets } from '../photos/photo-sets.ts';

const [boxCount, vectorLength] = [20, 768];
/** A box whose edge falls on the next pixel moves its vector by less than this. */
const leastCosine = 0.999;

const models: TritonModel[] = [
  { ...detectorModel('crowd'), script: 'exports.py', parameters: { layout: 'crowd' } },
  {
    name: 'cells',
    script: 'cell_means.py',
    maxBatchSize: 32,
    inputs: [{ name: 'images', datatype: 'FP32', dims: [3, 224, 224] }],
    outputs: [{ name: 'cells', datatype: 'FP32', dims: [vectorLength] }],
  },
];

const feeding = { fit: 'stretch', mean: [0.485, 0.456, 0.406], std: [0.229, 0.224, 0.225] };
const resizers = [
  { id: 'pillow', name: "Pillow's bicubic", image: { ...feeding, filter: 'bicubic' } },
  { id: 'opencv', name: "OpenCV's bilinear", image: { ...feeding, antialias: false } },
];

/** Detect, then embed each box: Conch against an expert's FastAPI service. */
export const crops: Suite = {
  name: 'crops',
  async run(plan, options) {
    const sizes = options.sizes ?? ['coco', '1080p'];
    const { origin, sets } = await loadPhotoSets({ ...options, sizes });
    const triton = await startTriton({ models });
    const sections: string[] = [];
    for (const resizer of resizers) {
      const args = [triton.address, 'crowd', 'cells', resizer.id];
      const python = await startPythonContender('FastAPI', 'crops_gateway.py', args);
      const conch = await startConchContender('Conch', {
        backends: [triton.address],
        shared_memory: 'required',
        models: {
          crowd: { task: 'detect', preset: 'end2end' },
          cells: { task: 'embed_image', image: resizer.image },
        },
      });
      for (const { name, jpegs } of sets) {
        const title = `${name}, ${resizer.name}`;
        const calls = await Promise.all(jpegs.map((jpeg) => callFor(jpeg, python.url)));
        const scores = await compare(title, { conch, python }, calls, plan);
        sections.push(`### ${title}`, scoreTable('photo', Object.values(scores)));
        sections.push(cpuRatio(scores.python, scores.conch));
      }
      await Promise.all([conch.stop(), python.stop()]);
    }
    await triton.stop();

    return [
      '## Detect, then embed',
      `A raw upload, ${boxCount} boxes, and a vector of ${vectorLength} for each from a 224×224 FP32 model, on real Triton ` +
        'with models that do next to no work. Both gateways use gRPC with shared memory for their inputs, the same resizing and ' +
        `the same allocator settings. Caches are bypassed, and every reply is checked against FastAPI's. ${origin}`,
      describePlan(plan),
      ...sections,
    ].join('\n\n');
  },
};

interface Reply extends Boxes {
  detections: (Boxes['detections'][number] & { embedding: number[] })[];
}

async function callFor(body: Buffer, reference: string): Promise<Call> {
  const message = {
    path: '/v1/detect?embed=cells',
    headers: { 'content-type': 'image/jpeg' },
    body,
  };
  const expected: Reply = JSON.parse(await referenceReply(reference, message));
  if (expected.detections.length !== boxCount) throw new Error(`Expected ${boxCount} boxes.`);
  return {
    ...message,
    check(text) {
      const found: Reply = JSON.parse(text);
      assertAgreement(found, expected);
      for (const [box, { embedding }] of found.detections.entries()) {
        const theirs = expected.detections[box]?.embedding ?? [];
        const cosine = theirs.reduce(
          (sum, value, at) => sum + value * (embedding[at] as number),
          0,
        );
        if (!(cosine >= leastCosine)) throw new Error(`Box ${box} has a cosine of only ${cosine}.`);
      }
    },
  };
}
