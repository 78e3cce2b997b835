import { execFileSync } from 'node:child_process';
import { pythonEnv, startTriton, type TritonModel } from '@conch/testkit';
import { cheapestOf, compare, describePlan } from '../../compare.ts';
import {
  type Contender,
  rivalConditions,
  startConchContender,
  startPythonForms,
} from '../../contenders.ts';
import type { Call } from '../../load.ts';
import { referenceReply } from '../../post.ts';
import { cpuRatio, findings, scoreTable } from '../../report.ts';
import type { Suite } from '../../suite.ts';
import { describeSet, loadPhotoSets } from './photo-sets.ts';

const hubName = 'microsoft/resnet-50';

/** What that model's preprocessor_config.json comes to. */
const image = {
  resize: { shortest_edge: 256 },
  crop_offset: 'floor',
  filter: 'bicubic',
  exact: true,
  convert_rgb: true,
};

const model: TritonModel = {
  name: 'classifier',
  script: 'pixel_digest.py',
  maxBatchSize: 8,
  inputs: [{ name: 'pixel_values', datatype: 'FP32', dims: [3, 224, 224] }],
  outputs: [{ name: 'logits', datatype: 'FP32', dims: [1000] }],
};

/** ResNet-50's exact input: Conch against FastAPI with the model's own image processor. */
export const classifier: Suite = {
  name: 'classifier',
  async run(plan, options) {
    const sizes = options.sizes ?? ['coco', '12mp'];
    const { origin, sets } = await loadPhotoSets({ ...options, sizes });
    const triton = await startTriton({ models: [model] });
    const forms = await startPythonForms(
      'FastAPI over the channel',
      'fastapi_classifier.py',
      [triton.address, model.name, hubName],
      { PYTHONPATH: await transformersPath() },
    );
    const start = (name: string, sharedMemory: string): Promise<Contender> =>
      startConchContender(name, {
        backends: [triton.address],
        shared_memory: sharedMemory,
        models: { [model.name]: { task: 'classify', image } },
      });
    const shared = await start('Conch with shared memory', 'required');
    const channel = await start('Conch over the channel', 'off');

    const sections: string[] = [];
    for (const [index, set] of sets.entries()) {
      const calls: Call[] = [];
      for (const jpeg of set.jpegs) calls.push(await classifyCall(jpeg, forms[0]));
      const python = await cheapestOf(forms, calls, plan);
      // By the second size, V8 has optimized the code.
      const turns = { ...plan, warmUpSeconds: index === 0 ? plan.warmUpSeconds : 0 };
      const scores = await compare(set.name, { shared, channel, python }, calls, turns);
      sections.push(
        `### ${describeSet(set)}`,
        scoreTable('image', Object.values(scores)),
        findings([
          cpuRatio(scores.python, scores.channel),
          cpuRatio(scores.channel, scores.shared),
        ]),
      );
    }
    await Promise.all([shared, channel, ...forms].map((contender) => contender.stop()));
    await triton.stop();

    return [
      "## A classifier's exact input",
      `Raw uploads, prepared as ${hubName} asks: decoded whole, resized with Pillow's bicubic filter and ` +
        "cropped to 224×224. FastAPI has transformers' own processor, the one without torch. The model on real " +
        'Triton answers with a hash of its input, so every reply shows that both gateways sent the same 8-bit ' +
        `level for every value. Conch has two workers and its logs on, and its cache is bypassed. ${origin}`,
      `${rivalConditions} ${describePlan(plan)}`,
      ...sections,
    ].join('\n\n');
  },
};

/** transformers needs an older tokenizers than the other rivals have, so it has its own environment. */
async function transformersPath(): Promise<string> {
  const { python } = await pythonEnv('transformers');
  const script = 'import site; print(site.getsitepackages()[0], end="")';
  return execFileSync(python, ['-c', script], { encoding: 'utf8' });
}

async function classifyCall(jpeg: Buffer, reference: Contender): Promise<Call> {
  const message = { path: '/v1/classify', headers: { 'content-type': 'image/jpeg' }, body: jpeg };
  const classesIn = (reply: string): string =>
    JSON.parse(reply)
      .predictions.map((prediction: { class: number }) => prediction.class)
      .join();
  const expected = classesIn(await referenceReply(reference.url, message));
  return {
    ...message,
    check(reply) {
      if (classesIn(reply) !== expected)
        throw new Error(`The tensors differ: expected classes ${expected}, but got ${reply}`);
    },
  };
}
