import type { Model } from '@conch/backend';
import { naming } from '../outputs.ts';
import type { Proposal } from '../task.ts';
import { textInputOf, textProposal } from '../text/propose.ts';

export function asTextEncoder(model: Model): Proposal | undefined {
  const input = textInputOf(model);
  const vectors = model.outputs.filter(
    ({ name, datatype }) => /^(FP|BF)/.test(datatype) && !/logit|prob|score|present/i.test(name),
  );
  // BERT's pooler_output is no embedding: it serves next-sentence prediction.
  const output = vectors.find(({ name }) => /(sentence|text)_embed/i.test(name)) ?? vectors[0];
  if (!input || !output) return undefined;

  const isPerToken = input.datatype !== 'BYTES' && output.shape.length > input.shape.length;
  const pooling = {
    text: "Token vectors are averaged. Does the model's card ask for cls or last?",
    example: 'pooling: cls',
  };
  return textProposal(
    input,
    { task: 'embed', ...naming(output, model) },
    isPerToken ? [pooling] : [],
  );
}
