import { demoTokenizer } from '@conch/assets';
import { startTriton, type TritonModel } from '@conch/testkit';
import { cheapestOf, compare, describePlan } from '../../compare.ts';
import {
  type Contender,
  rivalConditions,
  startConchContender,
  startPythonForms,
} from '../../contenders.ts';
import { cpuRatio, findings, scoreTable } from '../../report.ts';
import type { Score } from '../../score.ts';
import type { Suite } from '../../suite.ts';
import { embeddingCalls, type Workload } from './calls.ts';

export const encoder: TritonModel = {
  name: 'encoder',
  script: 'lookup_encoder.py',
  maxBatchSize: 32,
  inputs: ['input_ids', 'attention_mask', 'token_type_ids'].map((name) => ({
    name,
    datatype: 'INT64',
    dims: [-1],
  })),
  outputs: [{ name: 'last_hidden_state', datatype: 'FP32', dims: [-1, 384] }],
};

const workloads: Workload[] = [
  { name: 'One query, in base64', textsPerRequest: 1, words: 16, format: 'base64' },
  { name: '32 passages, in base64', textsPerRequest: 32, words: 100, format: 'base64' },
  { name: '32 passages, in floats', textsPerRequest: 32, words: 100, format: 'float' },
];

/** Texts in, vectors out: Conch against the usual FastAPI gateway. */
export const embeddings: Suite = {
  name: 'embeddings',
  async run(whole) {
    // Halved, so that three workloads stay short.
    const plan = { ...whole, seconds: whole.seconds / 2, warmUpSeconds: whole.warmUpSeconds / 2 };
    const tokenizer = await demoTokenizer();
    const triton = await startTriton({ models: [encoder] });
    const args = [triton.address, encoder.name, tokenizer];
    const forms = await startPythonForms('FastAPI over the channel', 'fastapi_embeddings.py', args);
    const start = (name: string, sharedMemory: string): Promise<Contender> =>
      startConchContender(name, {
        backends: [triton.address],
        shared_memory: sharedMemory,
        models: { [encoder.name]: { task: 'embed', tokenizer, pooling: 'mean', max_length: 256 } },
      });
    const shared = await start('Conch with shared memory', 'required');
    const channel = await start('Conch over the channel', 'off');

    const sections: string[] = [];
    for (const workload of workloads) {
      const calls = await embeddingCalls(workload, forms[0]);
      const python = await cheapestOf(forms, calls, plan);
      const scores = await compare(workload.name, { shared, channel, python }, calls, plan);
      sections.push(...formatResult(workload, scores));
    }
    await Promise.all([shared, channel, ...forms].map((contender) => contender.stop()));
    await triton.stop();

    return [
      '## Embeddings',
      "Passages of the Apache licence, through MiniLM's tokenizer to a model on real Triton that " +
        "has MiniLM's tensors and answers at once. Both gateways tokenize, pool and normalize. " +
        'Conch has two workers and its logs on. Answers are never cached, but the ' +
        "texts repeat, so Conch's tokenizer has met their words before. Replies are not " +
        "compressed, and each is checked against FastAPI's first.",
      `${rivalConditions} ${describePlan(plan)}`,
      ...sections,
    ].join('\n\n');
  },
};

function formatResult(
  workload: Workload,
  scores: Record<'shared' | 'channel' | 'python', Score>,
): string[] {
  const { name, words, textsPerRequest } = workload;
  const perText = (score: Score): Score => {
    const { median, least, most } = score.cpuMsPerRequest;
    const share = 1 / textsPerRequest;
    const cpu = { median: median * share, least: least * share, most: most * share };
    return { ...score, cpuMsPerRequest: cpu };
  };
  return [
    `### ${name}: ${words / 2} to ${words} words a text`,
    scoreTable('text', Object.values(scores).map(perText)),
    findings([cpuRatio(scores.python, scores.channel), cpuRatio(scores.channel, scores.shared)]),
  ];
}
