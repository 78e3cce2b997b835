import type { Model, RequestedOutput } from '@conch/backend';
import { ConchError, invalidParam } from '@conch/core';
import { describeTensor, packNumbers, packStrings, type Tensor } from '@conch/tensor';
import type { GenerateSettings } from './contract.ts';

/** What each response holds: the new text, all the text so far, or the whole answer. */
export type Delivery = 'increments' | 'accumulated' | 'whole';

export interface ModelRequest {
  inputs: Tensor[];
  outputs: RequestedOutput[];
  delivery: Delivery;
  /** The same for another release, in case the backend refuses these options. */
  alternative?: (() => ModelRequest) | undefined;
}

export function hasInput({ inputs }: Model, name: string): boolean {
  return inputs.some((input) => input.name === name);
}

export function checkTextModel(model: Model, settings: GenerateSettings): void {
  const { preset, lora_name, end_id } = settings;
  const mismatch = (why: string) => new ConchError('model_mismatch', why);
  for (const [name, specs] of [
    ['text_input', model.inputs],
    ['text_output', model.outputs],
  ] as const) {
    if (specs.some((spec) => spec.name === name && spec.datatype === 'BYTES')) continue;
    throw mismatch(
      `The ${preset} preset needs ${name} BYTES, but the model has ${specs.map(describeTensor).join(', ')}.`,
    );
  }
  if (preset === 'vllm') return;
  if (lora_name !== undefined) throw mismatch('Only the vllm preset takes a lora_name.');
  if (end_id !== undefined && !hasInput(model, 'end_id'))
    throw mismatch('It has an end_id, but the model has no input of that name.');
}

export function wrongPreset(preset: GenerateSettings['preset'], input: string): ConchError {
  const other = preset === 'vllm' ? 'tensorrt-llm' : 'vllm';
  const message = `The ${preset} preset needs the input ${input}. Is its preset ${other}?`;
  return new ConchError('model_mismatch', message);
}

type Value = string | string[] | number | bigint | boolean;

/** A request's tensors. Triton refuses any that the model lacks, so the metadata decides which go. */
export class Inputs {
  readonly request: Pick<ModelRequest, 'inputs' | 'outputs'> = {
    inputs: [],
    outputs: [{ name: 'text_output' }],
  };
  readonly #model: Model;

  constructor(model: Model) {
    this.#model = model;
  }

  /** Sets the first of `names` that the model has, and says whether it has one. */
  offer(names: readonly string[], value: Value): boolean {
    const spec = this.#model.inputs.find(({ name }) => names.includes(name));
    if (!spec) return false;
    const values = [value].flat();
    const { name, datatype } = spec;
    this.request.inputs.push({
      name,
      datatype,
      shape: spec.shape.map((_, axis) => (axis === spec.shape.length - 1 ? values.length : 1)),
      data:
        datatype === 'BYTES'
          ? packStrings(values.map(String))
          : packNumbers(datatype, [typeof value === 'bigint' ? value : Number(value)]),
    });
    return true;
  }

  /** The same, for the caller's option `param`, without which the answer would differ. */
  require(names: readonly string[], value: Value, param: string): void {
    if (this.offer(names, value)) return;
    throw invalidParam(
      param,
      `the model cannot honour this option, since it has no input "${names[0]}".`,
    );
  }

  /** Asks for an output if the model has it, with the input that switches it on. */
  askFor(name: string, flag = `return_${name}`): void {
    if (!this.#model.outputs.some((output) => output.name === name)) return;
    this.request.outputs.push({ name });
    this.offer([flag], true);
  }

  /** Asks for the new text alone, with all that the model can say about it. */
  askForText(prompt: string, stream: boolean): void {
    this.offer(['text_input'], prompt);
    this.offer(['stream', 'streaming'], stream);
    this.offer(['exclude_input_in_output', 'sampling_param_exclude_input_from_output'], true);
    for (const name of ['finish_reason', 'num_input_tokens', 'num_output_tokens'])
      this.askFor(name);
  }
}
