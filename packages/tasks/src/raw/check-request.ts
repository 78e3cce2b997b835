import type { Model } from '@conch/backend';
import { ConchError, nearest, quote } from '@conch/core';
import type { TensorSpec } from '@conch/tensor';
import type { RawRequest } from './types.ts';

/** Refuses what the server would, with a message that says why: Triton's about a shape never arrives. */
export function checkRequest(
  { inputs, outputs }: Pick<RawRequest, 'inputs' | 'outputs'>,
  model: Model,
): void {
  // A server with no model configuration may treat its metadata as mere advice, as MLServer does.
  if (model.maxBatchSize === undefined) return;

  for (const input of inputs)
    checkInput(input, findTensor('input', input.name, model.inputs), model);
  for (const { name } of outputs) findTensor('output', name, model.outputs);
  const missing = model.inputs.find(
    ({ name }) => !model.optionalInputs.includes(name) && !inputs.some((it) => it.name === name),
  );
  if (missing) {
    const { name, datatype, shape } = missing;
    refuse(`Input ${quote(name)} is missing. The model takes it as ${datatype} [${shape}].`);
  }
  if (model.maxBatchSize > 0) checkBatch(batchedInputs(inputs, model), model.maxBatchSize);
}

export function batchedInputs(inputs: readonly TensorSpec[], model: Model): TensorSpec[] {
  return inputs.filter(({ name }) => !model.shapeInputs.includes(name));
}

export function findTensor<T extends TensorSpec>(
  kind: 'input' | 'output',
  name: string,
  tensors: readonly T[],
): T {
  const found = tensors.find((tensor) => tensor.name === name);
  if (found) return found;
  const names = tensors.map((tensor) => tensor.name);
  const match = nearest(name, names);
  const hint = match ? `Did you mean "${match}"?` : `Its ${kind}s are: ${names.join(', ')}.`;
  return refuse(`The model has no ${kind} ${quote(name)}. ${hint}`);
}

function checkInput({ name, datatype, shape }: TensorSpec, declared: TensorSpec, model: Model) {
  if (datatype !== declared.datatype)
    refuse(`Input ${quote(name)} is ${datatype}, and the model takes ${declared.datatype}.`);
  if (model.shapeInputs.includes(name)) return;
  const fits =
    shape.length === declared.shape.length &&
    declared.shape.every((length, axis) => length < 0 || length === shape[axis]);
  if (fits) return;
  const legend = declared.shape.includes(-1) ? ', where -1 is any length' : '';
  refuse(
    `Input ${quote(name)} has the shape [${shape}], and the model takes [${declared.shape}]${legend}.`,
  );
}

function checkBatch([first, ...others]: TensorSpec[], limit: number): void {
  if (!first) return;
  const [size = 0] = first.shape;
  const batch = `Input ${quote(first.name)} is a batch of ${size}`;
  if (size < 1 || size > limit) refuse(`${batch}, and the model takes 1 to ${limit}.`);
  const odd = others.find(({ shape }) => shape[0] !== size);
  if (odd) refuse(`${batch}, but ${quote(odd.name)} is a batch of ${odd.shape[0]}.`);
}

export function refuse(message: string): never {
  throw new ConchError('invalid_tensor', message);
}
