import type { InferTensor, InferTensorContents, ModelInferRequest } from '@conch/backend/protocol';
import {
  packNumbers,
  packStrings,
  rawByteLength,
  type Storage,
  type Tensor,
  type TensorSpec,
} from '@conch/tensor';
import type { Model } from '../model.ts';
import type { Lease } from './shared-memory.ts';
import { invalidArgument } from './status.ts';

/** The request's inputs, wherever it put their contents, checked against what the model takes. */
export function readInputs(
  request: ModelInferRequest,
  { signature: { inputs: specs }, optionalInputs }: Model,
  lease: Lease,
): Tensor[] {
  const { modelName: model, inputs, rawInputContents } = request;
  const raw = [...rawInputContents];
  const tensors = new Map<string, Tensor>();

  for (const input of inputs) {
    const { name, shape } = input;
    if (tensors.has(name)) throw invalidArgument(`input '${name}' already exists in request`);
    const spec = matchSpec(model, input, specs);
    const shared = lease.locate(input);
    if (input.contents && (shared || rawInputContents.length > 0)) {
      throw invalidArgument(
        `contents field must not be specified for input '${name}' when using ` +
          (shared ? 'shared memory' : 'raw_input_contents'),
      );
    }
    const data: Storage = shared ?? raw.shift() ?? packContents(spec, input.contents);
    const tensor = { ...spec, shape, data };
    if (spec.datatype !== 'BYTES' && data.byteLength !== rawByteLength(tensor)) {
      throw invalidArgument(
        `input byte size mismatch for input '${name}' for model '${model}'. ` +
          `Expected ${rawByteLength(tensor)}, got ${data.byteLength}`,
      );
    }
    tensors.set(name, tensor);
  }

  const missing = specs.filter(({ name }) => !tensors.has(name) && !optionalInputs?.has(name));
  if (missing.length > 0) {
    throw invalidArgument(`missing required input(s) ${listNames(missing)} for model '${model}'`);
  }
  return [...tensors.values()];
}

export function listNames(specs: readonly TensorSpec[]): string {
  return specs.map(({ name }) => `'${name}'`).join(', ');
}

function matchSpec(model: string, input: InferTensor, specs: readonly TensorSpec[]): TensorSpec {
  const { name, datatype, shape } = input;
  const spec = specs.find((candidate) => candidate.name === name);
  if (!spec) {
    throw invalidArgument(
      `unexpected inference input '${name}' for model '${model}', which takes ${listNames(specs)}`,
    );
  }
  if (datatype !== spec.datatype) {
    throw invalidArgument(
      `inference input '${name}' data-type is '${datatype}', ` +
        `but model '${model}' expects '${spec.datatype}'`,
    );
  }
  if (!fits(shape, spec.shape)) {
    throw invalidArgument(
      `unexpected shape for input '${name}' for model '${model}'. ` +
        `Expected [${spec.shape}], got [${shape}]`,
    );
  }
  return spec;
}

function fits(shape: readonly number[], declared: readonly number[]): boolean {
  if (shape.some((length) => length < 0)) return false;
  // ONNX Runtime describes a scalar and a tensor of unknown rank alike, so it checks the shape itself.
  if (declared.length === 0) return true;
  return (
    shape.length === declared.length &&
    declared.every((length, axis) => length === -1 || length === shape[axis])
  );
}

function packContents({ name, datatype }: TensorSpec, contents?: InferTensorContents): Uint8Array {
  if (!contents) return new Uint8Array();
  if (datatype === 'BYTES') return packStrings(contents.bytesContents);
  if (datatype === 'FP16' || datatype === 'BF16')
    throw invalidArgument(`input '${name}' is ${datatype}, which needs raw_input_contents`);
  const values = {
    BOOL: contents.boolContents,
    INT8: contents.intContents,
    INT16: contents.intContents,
    INT32: contents.intContents,
    INT64: contents.int64Contents.map(BigInt),
    UINT8: contents.uintContents,
    UINT16: contents.uintContents,
    UINT32: contents.uintContents,
    UINT64: contents.uint64Contents.map(BigInt),
    FP32: contents.fp32Contents,
    FP64: contents.fp64Contents,
  };
  return packNumbers(datatype, values[datatype]);
}
