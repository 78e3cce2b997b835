import type { Model } from '@conch/backend';
import { naming } from '../outputs.ts';
import type { Proposal, Question } from '../task.ts';

export function asTextEncoder(model: Model): Proposal | undefined {
  const input = model.inputs.find(({ name }) => /input_?ids|token|text|sentence/i.test(name));
  const vectors = model.outputs.filter(
    ({ name, datatype }) => /^(FP|BF)/.test(datatype) && !/logit|prob|score|present/i.test(name),
  );
  // BERT's pooler_output is no embedding: it serves next-sentence prediction.
  const output = vectors.find(({ name }) => /(sentence|text)_embed/i.test(name)) ?? vectors[0];
  if (!input || !output) return undefined;

  const questions: Question[] = [];
  if (input.datatype !== 'BYTES') {
    questions.push({
      text: 'It takes token ids, so it cannot answer without its tokenizer.',
      example: 'tokenizer: ./tokenizer.json',
    });
    if (input.shape.at(-1) === -1)
      questions.push({ text: 'Is its limit other than 512 tokens?', example: 'max_length: 256' });
    if (output.shape.length > input.shape.length) {
      questions.push({
        text: "Token vectors are averaged. Does the model's card ask for cls or last?",
        example: 'pooling: cls',
      });
    }
  }
  // Planning only asks that the tokenizer exists, so any path can stand in for the owner's.
  const assumed = { tokenizer: '.' };
  return { settings: { task: 'embed', ...naming(output, model) }, assumed, questions };
}
