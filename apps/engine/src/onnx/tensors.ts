import { isUtf8 } from 'node:buffer';
import { ConchError } from '@conch/core';
import {
  type Datatype,
  elementCount,
  packStrings,
  rawBytes,
  type TensorSpec,
  unpackStrings,
  viewAs,
} from '@conch/tensor';
import type { InferenceSession, Tensor as OnnxTensor } from 'onnxruntime-node';
import { importRuntime } from '../import-runtime.ts';
import type { OutputTensor } from '../model.ts';

const onnx = await importRuntime('onnxruntime-node');

/** ONNX Runtime's Node binding has no BF16. */
const onnxTypes = {
  BOOL: 'bool',
  UINT8: 'uint8',
  UINT16: 'uint16',
  UINT32: 'uint32',
  UINT64: 'uint64',
  INT8: 'int8',
  INT16: 'int16',
  INT32: 'int32',
  INT64: 'int64',
  FP16: 'float16',
  FP32: 'float32',
  FP64: 'float64',
  BYTES: 'string',
} as const satisfies Partial<Record<Datatype, OnnxTensor.Type>>;

type OnnxDatatype = keyof typeof onnxTypes;

export function specOf(value: InferenceSession.ValueMetadata): TensorSpec {
  const { name } = value;
  if (!value.isTensor) {
    throw new Error(`'${name}' is a sequence or a map, but the protocol carries only tensors`);
  }
  const shape = value.shape.map((length) => (typeof length === 'number' ? length : -1));
  return { name, datatype: datatypeOf(name, value.type), shape };
}

export function toOnnx(spec: TensorSpec, contents: Uint8Array): OnnxTensor {
  const datatype = spec.datatype as OnnxDatatype;
  if (datatype === 'BYTES') return new onnx.Tensor('string', textsOf(spec, contents), spec.shape);
  return new onnx.Tensor(onnxTypes[datatype], viewAs(datatype, contents), spec.shape);
}

/** The result owns its buffer, so it can be moved to another thread. */
export function fromOnnx(name: string, { type, dims, data }: OnnxTensor): OutputTensor {
  return {
    name,
    datatype: datatypeOf(name, type),
    shape: dims,
    data: Array.isArray(data) ? packStrings(data) : rawBytes(data),
  };
}

function datatypeOf(name: string, type: OnnxTensor.Type): Datatype {
  const datatypes = Object.keys(onnxTypes) as OnnxDatatype[];
  const datatype = datatypes.find((candidate) => onnxTypes[candidate] === type);
  if (!datatype) throw new Error(`'${name}' holds ${type}, which the protocol cannot carry`);
  return datatype;
}

function textsOf({ name, shape }: TensorSpec, contents: Uint8Array): string[] {
  const refuse = (problem: string) =>
    new ConchError('invalid_tensor', `input '${name}' ${problem}`);
  const elements = unpackStrings(contents);
  if (elements.length !== elementCount(shape)) {
    throw refuse(`expected ${elementCount(shape)} string elements, got ${elements.length}`);
  }
  // The binding would silently replace bytes that are not UTF-8, and cut a string at a NUL.
  const index = elements.findIndex((element) => !isUtf8(element) || element.includes(0));
  if (index >= 0) throw refuse(`takes UTF-8 text without NUL, which element ${index} is not`);
  return elements.map(String);
}
