import { expect, test } from 'vitest';
import { doubtsAbout } from './doubts.ts';

const modelWith = (input, more) => ({
  inputs: [{ name: input }],
  parameters: [],
  decoupled: true,
  ...more,
});
const bls = modelWith('max_tokens', { parameters: [['accumulate_tokens', 'YES']] });
const turns = '{% for m in messages %}{{ m.content }}<end_of_turn>{% endfor %}';
const tensorrt = { preset: 'tensorrt-llm', chat_template: 'chatml' };
const vllm = (chat_template) => ({ preset: 'vllm', chat_template });

test.each([
  ['accumulate_tokens true', modelWith('max_tokens'), tensorrt],
  ['model.yaml', modelWith('sampling_param_max_tokens', { decoupled: false }), tensorrt],
  ['Set end_id', bls, { ...tensorrt, chat_template: { jinja: turns, eosToken: '<eos>' } }],
  ['"auto" gets 400', bls, vllm({ jinja: `{{ tools | tojson }}${turns}` })],
  ['set adds_bos', bls, vllm({ jinja: `{{ bos_token }}${turns}`, bosToken: '<s>' })],
  ['only /v1/completions', bls, vllm(undefined)],
])('conch check says "%s"', (words, model, settings) => {
  expect(doubtsAbout(model, settings)).toEqual([expect.stringContaining(words)]);
});

test('it has nothing to say of a model that is set up well', () => {
  expect(doubtsAbout(bls, tensorrt)).toEqual([]);
});
