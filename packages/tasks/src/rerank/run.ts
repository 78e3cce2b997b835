import { hash } from 'node:crypto';
import type { Model } from '@conch/backend';
import { ConchError, quote } from '@conch/core';
import { describeTensor, readNumbers, type TensorSpec } from '@conch/tensor';
import { readPart } from '@conch/text/encoder';
import { chooseOutput } from '../outputs.ts';
import type { Proposal, Task } from '../task.ts';
import { textInputOf, textProposal } from '../text/propose.ts';
import { textRunner } from '../text/runner.ts';
import { planScores, widthOf } from '../text/scores.ts';
import type { TokenizeOptions } from '../text/tokenize.ts';
import { tryLongest } from '../text/trial.ts';
import { answerItems } from './batch.ts';
import { contract } from './contract.ts';
import type { PairOptions, Score } from './rank.ts';

/** To the pipeline each document is an input, and the query is an option. So a pair is what is cached. */
const rerank: Task<typeof contract, Score, string, PairOptions> = {
  contract,

  prepare(settings, model) {
    if (model.inputs.some(({ datatype }) => datatype === 'BYTES')) {
      const message = `A reranker takes the token ids of a pair. This one takes ${model.inputs.map(describeTensor).join(', ')}.`;
      throw new ConchError('model_mismatch', message);
    }
    const plan = planScores(settings, model);
    checkWidth(plan.width ?? 1, chooseOutput(model.outputs, plan.output));
    const tokenizing = (options: PairOptions): TokenizeOptions & { query: string } => ({
      query: options.query,
      maxLength: Math.min(options.max_length ?? plan.maxLength, plan.maxLength),
      maxTextLength: options.max_tokens_per_doc,
      side: options.truncation_side ?? 'right',
      truncate: options.truncate ?? settings.long_text === 'truncate',
    });

    return textRunner<PairOptions, { logit: number }>(settings, plan, {
      operation: 'rerank',
      output: plan.output,
      tokenizing,
      cacheKey(options) {
        const all = tokenizing(options);
        // A digest, so that a long query is not hashed again with each document.
        return hash(
          'sha256',
          JSON.stringify({ ...all, query: readPart(all.query, all) }),
          'base64url',
        );
      },
      read(output, batch) {
        checkWidth(widthOf(output, batch), output);
        const logits = readNumbers(output);
        return batch.indexes.map((_, row) => {
          const logit = logits[row] as number;
          if (Number.isFinite(logit)) return { logit };
          throw new ConchError('backend_error', `The model gave a score of ${logit}.`);
        });
      },
    });
  },

  answerer: answerItems,

  async trial(model, { backend, scope }) {
    const { query, documents } = contract.example.body;
    const score = async (...texts: string[]) => (await model.run(texts, { query }, scope)).answers;
    const [unrelated, answer, shortest] = await score(...documents, 'a');
    await tryLongest(
      planScores(model.settings, await backend.model(model.onServer)),
      shortest,
      score,
    );
    const isRight = Number(answer?.logit) > Number(unrelated?.logit);
    return {
      outcome: `ranked ${quote(documents[isRight ? 1 : 0])} first for ${quote(query)}`,
      doubt: isRight
        ? undefined
        : 'It did not prefer the answer to an unrelated text. Is it a reranker, and the tokenizer its own?',
    };
  },

  propose: { rank: 15, from: asReranker },
};
export default rerank;

function checkWidth(width: number, output: TensorSpec): void {
  if (width === 1) return;
  const message = `A reranker gives one score for each pair, as in [N,1], but the model gives ${describeTensor(output)}.`;
  throw new ConchError('model_mismatch', message);
}

function asReranker(model: Model): Proposal | undefined {
  const input = textInputOf(model);
  const [output, ...others] = model.outputs;
  if (!input || !output || others.length > 0) return undefined;
  const givesOne =
    output.shape.at(-1) === 1 || (output.shape.length === 1 && input.shape.length === 2);
  if (!givesOne) return undefined;
  return textProposal(input, { task: 'rerank' }, [
    { text: 'If it scores one text, and not a query with a document, its task is classify_text.' },
  ]);
}
