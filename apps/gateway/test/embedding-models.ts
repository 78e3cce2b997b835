import { demoEmbeddingModel, demoTokenizer } from '@conch/assets';
import { onnxModel } from '@conch/testkit';

export const sentences = [
  'The weather is lovely today.',
  "It's so sunny outside!",
  'He drove to the stadium.',
];

export const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);

/** How far three vectors are from the cosines that MiniLM is known to give for the sentences. */
export function cosineError([first, second, third]) {
  return Math.max(
    Math.abs(dot(first, second) - 0.668),
    Math.abs(dot(first, third) - 0.106),
    Math.abs(dot(second, third) - 0.14),
  );
}

export const minilmSettings = { task: 'embed', tokenizer: await demoTokenizer(), max_length: 256 };

const tensor = (name, datatype, dims) => ({ name, datatype, dims });

export const minilm = onnxModel('minilm', await demoEmbeddingModel(), {
  maxBatchSize: 32,
  inputs: ['input_ids', 'attention_mask', 'token_type_ids'].map((name) =>
    tensor(name, 'INT64', [-1]),
  ),
  outputs: [tensor('last_hidden_state', 'FP32', [-1, 384])],
});

const scripted = (name, maxBatchSize, inputs, outputs) => ({
  name,
  script: 'encoder.py',
  maxBatchSize,
  inputs,
  outputs,
});

/** See packages/testkit/models/encoder.py for what their vectors hold. */
export const scriptedEncoders = [
  scripted(
    'masked',
    64,
    [tensor('input_ids', 'INT32', [-1]), tensor('attention_mask', 'INT32', [-1])],
    [tensor('tokens', 'FP32', [-1, 4]), tensor('pooled', 'FP32', [4])],
  ),
  scripted('single', 0, [tensor('ids', 'INT64', [-1])], [tensor('tokens', 'FP16', [-1, -1])]),
  scripted('clip', 4, [tensor('text_tokens', 'INT64', [77])], [tensor('pooled', 'FP32', [4])]),
  scripted('strings', 8, [tensor('text', 'BYTES', [1])], [tensor('pooled', 'FP32', [4])]),
];
