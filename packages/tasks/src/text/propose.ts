import type { Model } from '@conch/backend';
import type { TensorSpec } from '@conch/tensor';
import type { Proposal, Question } from '../task.ts';

export function textInputOf({ inputs }: Model): TensorSpec | undefined {
  return inputs.find(({ name }) => /input_?ids|token|text|sentence/i.test(name));
}

/** A text encoder's entry. The questions about its tokens come before the task's own. */
export function textProposal(
  input: TensorSpec,
  settings: Proposal['settings'],
  own: Question[] = [],
): Proposal {
  const questions: Question[] = [];
  if (input.datatype !== 'BYTES') {
    questions.push({
      text: 'It takes token ids, so it cannot answer without its tokenizer.',
      example: 'tokenizer: ./tokenizer.json',
    });
    if (input.shape.at(-1) === -1)
      questions.push({ text: 'Is its limit other than 512 tokens?', example: 'max_length: 256' });
  }
  // Planning only asks that the tokenizer exists, so any path can stand in for the owner's.
  return { settings, assumed: { tokenizer: '.' }, questions: [...questions, ...own] };
}
