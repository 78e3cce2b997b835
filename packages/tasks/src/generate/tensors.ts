import type { Model, RequestedOutput } from '@conch/backend';
import { ConchError } from '@conch/core';
import { describeTensor, packNumbers, packStrings, type Tensor } from '@conch/tensor';

const readOutputs = ['text_output', 'finish_reason', 'num_input_tokens', 'num_output_tokens'];

export function checkTextModel({ inputs, outputs }: Model, preset: string): void {
  for (const [name, specs] of [
    ['text_input', inputs],
    ['text_output', outputs],
  ] as const) {
    if (specs.some((spec) => spec.name === name && spec.datatype === 'BYTES')) continue;
    throw new ConchError(
      'model_mismatch',
      `The ${preset} preset needs ${name} BYTES, but the model has ${specs.map(describeTensor).join(', ')}.`,
    );
  }
}

export function outputsToRead({ outputs }: Model): RequestedOutput[] {
  return outputs.filter(({ name }) => readOutputs.includes(name)).map(({ name }) => ({ name }));
}

type Value = string | string[] | number | boolean;

/** A request's inputs. Triton refuses any that the model lacks, so the metadata decides which go. */
export class Inputs {
  readonly tensors: Tensor[] = [];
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
    this.tensors.push({
      name,
      datatype,
      shape: spec.shape.map((_, axis) => (axis === spec.shape.length - 1 ? values.length : 1)),
      data:
        datatype === 'BYTES'
          ? packStrings(values.map(String))
          : packNumbers(datatype, values.map(Number)),
    });
    return true;
  }

  /** The same, for the caller's option `param`, without which the answer would differ. */
  require(names: readonly string[], value: Value, param: string): void {
    if (this.offer(names, value)) return;
    throw new ConchError(
      'invalid_request',
      `${param}: the model cannot honour this option, since it has no input "${names[0]}".`,
      { param },
    );
  }

  /** Asks for the new text alone, token by token, with all that the model can say about it. */
  askForTokens(prompt: string): void {
    this.offer(['text_input'], prompt);
    this.offer(['stream', 'streaming'], this.#model.decoupled);
    this.offer(['exclude_input_in_output', 'sampling_param_exclude_input_from_output'], true);
    for (const output of readOutputs.slice(1)) this.offer([`return_${output}`], true);
  }
}
