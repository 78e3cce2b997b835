import { demoTokenizer } from '@conch/assets';
import { startTriton, type TritonModel } from '@conch/testkit';
import { compare, describePlan } from '../../compare.ts';
import { startConchContender, startPythonContender } from '../../contenders.ts';
import { figure, scoreTable } from '../../report.ts';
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
    const python = await startPythonContender('FastAPI', 'fastapi_embeddings.py', [
      triton.address,
      encoder.name,
      tokenizer,
    ]);
    const conch = await startConchContender('Conch', {
      backends: [triton.address],
      shared_memory: 'required',
      models: { [encoder.name]: { task: 'embed', tokenizer, pooling: 'mean', max_length: 256 } },
    });

    const sections: string[] = [];
    for (const workload of workloads) {
      const calls = await embeddingCalls(workload, python);
      const scores = await compare(workload.name, { conch, python }, calls, plan);
      sections.push(...formatResult(workload, scores.conch, scores.python));
    }
    await Promise.all([conch.stop(), python.stop()]);
    await triton.stop();

    return [
      '## Embeddings',
      "Passages of the Apache licence, through MiniLM's tokenizer to a model on real Triton that " +
        "has MiniLM's tensors and answers at once. Both gateways tokenize, pool and normalize. " +
        'Conch has two workers, shared memory and its logs on. Answers are never cached, but the ' +
        "texts repeat, so Conch's tokenizer has met their words before. Replies are not " +
        "compressed, and each is checked against FastAPI's first.",
      describePlan(plan),
      ...sections,
    ].join('\n\n');
  },
};

function formatResult(workload: Workload, conch: Score, python: Score): string[] {
  const { name, words, textsPerRequest } = workload;
  const perText = (score: Score): Score => {
    const { median, least, most } = score.cpuMsPerRequest;
    const share = 1 / textsPerRequest;
    const cpu = { median: median * share, least: least * share, most: most * share };
    return { ...score, cpuMsPerRequest: cpu };
  };
  const ratio = python.cpuMsPerRequest.median / conch.cpuMsPerRequest.median;
  return [
    `### ${name}: ${words / 2} to ${words} words a text`,
    scoreTable('text', [conch, python].map(perText)),
    `FastAPI takes ${figure(ratio)} times Conch's CPU.`,
  ];
}
