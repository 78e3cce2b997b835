import { join } from 'node:path';
import type { Datatype } from '@conch/tensor';
import { machinePython, pythonEnv } from '../python-env.ts';
import type { ModelTensor, TritonModel } from './repository.ts';

type Names = Partial<Record<Datatype, string[]>>;

interface Layout {
  maxBatchSize: number;
  inputs: Names;
  outputs: Names;
  /** `kind` picks a class of models/language.py. */
  parameters: { kind: string } & Record<string, string>;
}

const counts = ['num_input_tokens', 'num_output_tokens'];
const flags = ['stream', 'exclude_input_in_output'];
const penalties = ['presence_penalty', 'frequency_penalty'];
const lists = ['stop_words', 'sampling_param_stop', 'image'];
const sampling = (...names: string[]): string[] => names.map((name) => `sampling_param_${name}`);

function vllm(jsonKey: string, ...newerInputs: string[]): Layout {
  return {
    maxBatchSize: 0,
    inputs: {
      BYTES: ['text_input', 'image', 'sampling_parameters', ...newerInputs],
      BOOL: [...flags, 'return_finish_reason', ...counts.map((name) => `return_${name}`)],
    },
    outputs: { BYTES: ['text_output', 'finish_reason'], UINT32: counts },
    parameters: { kind: 'vllm', json_key: jsonKey },
  };
}

const ensemble: Layout = {
  maxBatchSize: 8,
  inputs: {
    BYTES: ['text_input', 'stop_words', 'guided_decoding_guide_type', 'guided_decoding_guide'],
    INT32: ['max_tokens', 'top_k', 'end_id'],
    FP32: ['temperature', 'top_p', 'repetition_penalty', ...penalties],
    UINT64: ['seed'],
    BOOL: [...flags, ...counts.map((name) => `return_${name}`)],
  },
  outputs: { BYTES: ['text_output'], INT32: counts },
  parameters: { kind: 'ensemble' },
};

/** The tensors that each backend's published configuration has, of those that concern text. */
const layouts = {
  vllm: vllm('structured_outputs', 'embedding_request'),
  'vllm-25.10': vllm('guided_decoding'),
  'tensorrt-llm': ensemble,
  'tensorrt-llm-bls': { ...ensemble, parameters: { kind: 'ensemble', accumulate_tokens: 'True' } },
  'tensorrt-llm-0.19': {
    ...ensemble,
    inputs: {
      ...ensemble.inputs,
      BYTES: ['text_input', 'stop_words'],
      UINT64: ['random_seed'],
      BOOL: [...flags, 'return_log_probs'],
    },
    outputs: { BYTES: ['text_output'], FP32: ['output_log_probs'] },
  },
  'tensorrt-llm-api': {
    maxBatchSize: 0,
    inputs: {
      BYTES: ['text_input', ...sampling('stop')],
      INT32: sampling('max_tokens', 'top_k'),
      FP32: sampling('temperature', 'top_p', ...penalties),
      UINT64: sampling('seed'),
      BOOL: ['streaming', 'return_finish_reason', 'stop', ...sampling('exclude_input_from_output')],
    },
    outputs: { BYTES: ['text_output', 'finish_reason'] },
    parameters: { kind: 'llm-api' },
  },
} satisfies Record<string, Layout>;

interface Options {
  folder: string;
  decoupled?: boolean;
  /** From `chatPackages()`, for scripts that name a real tokenizer. */
  packages?: string;
}

/** A model that says what the script in its prompt tells it to: see models/language.py. */
export function languageModel(
  name: string,
  layout: keyof typeof layouts,
  { folder, decoupled = true, packages = '' }: Options,
): TritonModel {
  const { maxBatchSize, inputs, outputs, parameters } = layouts[layout];
  return {
    name,
    script: 'language.py',
    maxBatchSize,
    decoupled,
    inputs: tensors(inputs).map((tensor) => ({
      ...tensor,
      dims: [lists.includes(tensor.name) ? -1 : 1],
      optional: tensor.name !== 'text_input' && tensor.name !== 'max_tokens',
    })),
    outputs: tensors(outputs).map((tensor) =>
      tensor.name === 'output_log_probs' ? { ...tensor, dims: [-1, -1] } : tensor,
    ),
    parameters: { ...parameters, folder, packages },
  };
}

/** The folder of Python packages that holds two real tokenizers, and trl's chat templates. */
export async function chatPackages(): Promise<string> {
  const { folder } = await pythonEnv('chat');
  return join(folder, 'lib', `python${machinePython().version}`, 'site-packages');
}

function tensors(names: Names): ModelTensor[] {
  return Object.entries(names).flatMap(([datatype, each]) =>
    each.map((name) => ({ name, datatype: datatype as Datatype, dims: [-1] })),
  );
}
