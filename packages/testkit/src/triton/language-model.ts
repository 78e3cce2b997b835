import type { Datatype } from '@conch/tensor';
import type { ModelTensor, TritonModel } from './repository.ts';

type Names = Partial<Record<Datatype, string[]>>;

const counts = ['num_input_tokens', 'num_output_tokens'];
const flags = ['stream', 'exclude_input_in_output'];
const penalties = ['repetition_penalty', 'presence_penalty', 'frequency_penalty'];

/** The tensors that each backend's published configuration has, of those that concern text. */
const layouts = {
  vllm: {
    maxBatchSize: 0,
    inputs: {
      BYTES: ['text_input', 'sampling_parameters'],
      BOOL: [...flags, 'return_finish_reason', ...counts.map((name) => `return_${name}`)],
    },
    outputs: { BYTES: ['text_output', 'finish_reason'], UINT32: counts },
  },
  'tensorrt-llm': {
    maxBatchSize: 8,
    inputs: {
      BYTES: ['text_input', 'stop_words', 'guided_decoding_guide_type', 'guided_decoding_guide'],
      INT32: ['max_tokens', 'top_k'],
      FP32: ['temperature', 'top_p', ...penalties],
      UINT64: ['seed'],
      BOOL: [...flags, ...counts.map((name) => `return_${name}`)],
    },
    outputs: { BYTES: ['text_output'], INT32: counts },
  },
  'tensorrt-llm-0.19': {
    maxBatchSize: 8,
    inputs: {
      BYTES: ['text_input', 'stop_words'],
      INT32: ['max_tokens', 'top_k'],
      FP32: ['temperature', 'top_p', ...penalties],
      UINT64: ['random_seed'],
      BOOL: flags,
    },
    outputs: { BYTES: ['text_output'] },
  },
} satisfies Record<string, { maxBatchSize: number; inputs: Names; outputs: Names }>;

/** A model that says what the script in its prompt tells it to: see models/language.py. */
export function languageModel(
  name: string,
  layout: keyof typeof layouts,
  { folder, decoupled = true }: { folder: string; decoupled?: boolean },
): TritonModel {
  const { maxBatchSize, inputs, outputs } = layouts[layout];
  return {
    name,
    script: 'language.py',
    maxBatchSize,
    decoupled,
    inputs: tensors(inputs).map((tensor) => ({
      ...tensor,
      dims: [tensor.name === 'stop_words' ? -1 : 1],
      optional: tensor.name !== 'text_input' && tensor.name !== 'max_tokens',
    })),
    outputs: tensors(outputs),
    parameters: { folder },
  };
}

function tensors(names: Names): ModelTensor[] {
  return Object.entries(names).flatMap(([datatype, each]) =>
    each.map((name) => ({ name, datatype: datatype as Datatype, dims: [-1] })),
  );
}
