import type { Model } from '@conch/backend';
import { elementWidth, fitShape, packStrings, type TensorSpec } from '@conch/tensor';
import type { JsonInput } from '@conch/tensor/json';
import { readNpy } from '@conch/tensor/npy';
import { refuse } from './check-request.ts';

export function npyInput(file: Uint8Array, name: string | undefined, model: Model): JsonInput {
  return { name: name ?? loneInput(model, 'Name one with ?input=.').name, ...readNpy(file) };
}

/** A body that is nothing but one tensor's bytes, whose shape follows from their number. */
export function bareInput(body: Uint8Array, model: Model): JsonInput {
  const { name, datatype, shape: declared } = loneInput(model, 'Describe the inputs in JSON.');
  const oneItem = model.maxBatchSize ? [1, ...declared.slice(1)] : declared;
  if (oneItem.indexOf(-1) !== oneItem.lastIndexOf(-1))
    refuse(`The shape [${declared}] has several free dimensions, so it must be given in JSON.`);

  const isText = datatype === 'BYTES';
  const shape =
    fitShape(oneItem, isText ? 1 : body.length / elementWidth[datatype]) ??
    refuse(`A body of ${body.length} bytes does not make ${datatype} [${oneItem}].`);
  return { name, datatype, shape, data: isText ? packStrings([body]) : body };
}

function loneInput({ inputs, optionalInputs }: Model, advice: string): TensorSpec {
  const required = inputs.filter(({ name }) => !optionalInputs.includes(name));
  const [only, ...others] = required.length > 0 ? required : inputs;
  if (only && others.length === 0) return only;
  const names = inputs.map(({ name }) => name).join(', ') || 'none';
  return refuse(`The body is one tensor, and the model's inputs are: ${names}. ${advice}`);
}
