import { demoTokenizer } from '@conch/assets';
import { scorerModel, startTriton } from '@conch/testkit';
import { compare, describePlan } from '../../compare.ts';
import { type Contender, startConchContender, startPythonContender } from '../../contenders.ts';
import type { Call } from '../../load.ts';
import { referenceReply } from '../../post.ts';
import { cpuRatio, scoreTable } from '../../report.ts';
import type { Suite } from '../../suite.ts';
import { passage } from '../embeddings/calls.ts';

interface Reply {
  usage: { total_tokens: number };
  results: { index: number; relevance_score: number }[];
}

const [requests, passages, words] = [4, 100, 100];

/** One query and 100 passages in, a ranking out: Conch against an expert's FastAPI service. */
export const rerank: Suite = {
  name: 'rerank',
  async run(plan) {
    const tokenizer = await demoTokenizer();
    const model = scorerModel('ranker', 1);
    const triton = await startTriton({ models: [model] });
    const args = [triton.address, model.name, tokenizer];
    const python = await startPythonContender('FastAPI', 'fastapi_rerank.py', args);
    const conch = await startConchContender('Conch', {
      backends: [triton.address],
      shared_memory: 'required',
      models: { [model.name]: { task: 'rerank', tokenizer, cache: false } },
    });

    const calls = await Promise.all(
      Array.from({ length: requests }, (_, request) => checkedCall(request, python)),
    );
    const scores = await compare('Rerank', { conch, python }, calls, plan);
    await Promise.all([conch.stop(), python.stop()]);
    await triton.stop();

    return [
      `## Rerank: one query, and ${passages} passages of ${words / 2} to ${words} words`,
      "Passages of the Apache licence, through MiniLM's tokenizer to a model on real Triton that " +
        "has a cross-encoder's tensors and answers at once. Both gateways make the same calls, " +
        "through shared memory, with the same allocator settings. FastAPI has Hugging Face's Rust " +
        'tokenizer. Conch has two workers and its logs on, and caches neither scores nor these ' +
        "words. Each reply is checked against FastAPI's first.",
      describePlan(plan),
      scoreTable('request', [scores.conch, scores.python]),
      cpuRatio(scores.python, scores.conch),
    ].join('\n\n');
  },
};

async function checkedCall(request: number, reference: Contender): Promise<Call> {
  const documents = Array.from({ length: passages }, (_, n) =>
    passage(request * passages + n, words),
  );
  const body = Buffer.from(JSON.stringify({ query: passage(request, 12), documents }));
  const message = { path: '/v2/rerank', headers: { 'content-type': 'application/json' }, body };
  const expected: Reply = JSON.parse(await referenceReply(reference.url, message));
  return { ...message, check: (text) => assertAgreement(JSON.parse(text), expected) };
}

function assertAgreement(actual: Reply, expected: Reply): void {
  const [got, wanted] = [actual.usage.total_tokens, expected.usage.total_tokens];
  if (got !== wanted) throw new Error(`Counted ${got} tokens, not ${wanted}`);
  expected.results.forEach(({ index, relevance_score }, place) => {
    const found = actual.results[place];
    if (found?.index !== index || !(Math.abs(found.relevance_score - relevance_score) < 1e-9))
      throw new Error(`Result ${place} is ${JSON.stringify(found)}`);
  });
}
