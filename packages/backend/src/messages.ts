import { ConchError, type Loan } from '@conch/core';
import type { TraceHeaders } from '@conch/telemetry';
import {
  bytesOf,
  type Datatype,
  describeTensor,
  elementCount,
  isDatatype,
  packNumbers,
  packStrings,
  rawByteLength,
  type Storage,
  sliceStorage,
  type Tensor,
  type TensorSpec,
} from '@conch/tensor';
import {
  type InferParameter,
  type InferTensor,
  InferTensorContents,
  type ModelInferRequest,
  type ModelInferResponse,
  type TensorMetadata,
} from './generated/inference.ts';
import type { Slot } from './shared-memory/slot.ts';

export type Parameters = Record<string, InferParameter>;

export interface RequestedOutput {
  name: string;
  parameters?: Parameters;
  /** Room in the request's slot. The output is written there if the slot is shared. */
  target?: Storage | undefined;
}

export interface InferRequest {
  id?: string;
  parameters?: Parameters;
  inputs: readonly (Tensor & { parameters?: Parameters })[];
  /** With none, the server sends them all. */
  outputs?: readonly RequestedOutput[];
  /** The slot that the inputs and the targets lie in, if any do. */
  slot?: Slot;
  /** Lends memory for a large response. Its outputs then last only as long as the loan. */
  borrow?: Loan['borrow'];
  /** Only for a sampled request: Triton traces every call that has them, whatever their flag says. */
  headers?: TraceHeaders;
}

export interface InferResponse {
  modelVersion: string;
  parameters: Parameters;
  outputs: (Tensor & { parameters?: Parameters })[];
}

export interface ModelName {
  name: string;
  /** Empty leaves the choice to the server. */
  version: string;
}

/** A request that shares no memory with this one, and belongs to no trace. */
export function copyOf({ parameters, inputs, outputs }: InferRequest): InferRequest {
  return {
    parameters,
    inputs: inputs.map((input) => ({ ...input, data: Buffer.from(bytesOf(input.data)) })),
    outputs: outputs?.map((output) => ({ ...output, target: undefined })),
  };
}

/** With a `region`, tensors in the slot's file travel by name. Without one, all travel as bytes. */
export function toMessage(
  model: ModelName,
  request: InferRequest,
  region?: string,
): ModelInferRequest {
  const reference = (storage: Storage | undefined): Parameters | undefined =>
    region && storage && 'fd' in storage
      ? {
          shared_memory_region: { stringParam: region },
          shared_memory_offset: { int64Param: String(storage.byteOffset) },
          shared_memory_byte_size: { int64Param: String(storage.byteLength) },
        }
      : undefined;

  const rawInputContents: Uint8Array[] = [];
  const inputs = request.inputs.map(({ name, datatype, shape, data, parameters }) => {
    const shared = reference(data);
    if (!shared) rawInputContents.push(bytesOf(data));
    return {
      name,
      datatype,
      shape: [...shape],
      parameters: { ...parameters, ...shared },
      contents: undefined,
    };
  });
  const outputs = (request.outputs ?? []).map(({ name, target, parameters }) => ({
    name,
    parameters: { ...parameters, ...reference(target) },
  }));
  const { id = '', parameters = {} } = request;
  return {
    modelName: model.name,
    modelVersion: model.version,
    id,
    parameters,
    inputs,
    outputs,
    rawInputContents,
  };
}

/** `shared` lists the outputs that were asked for in shared memory. */
export function fromMessage(
  message: ModelInferResponse,
  shared: readonly RequestedOutput[] = [],
): InferResponse {
  const outputs = message.outputs.map((output, index) => {
    const spec = specOf(output);
    const target = shared.find(({ name }) => name === spec.name)?.target;
    if (target) return { ...spec, data: sliceStorage(target, 0, rawByteLength(spec)) };

    const data = message.rawOutputContents[index] ?? typedContents(spec.datatype, output);
    if (spec.datatype !== 'BYTES' && data.length !== rawByteLength(spec)) {
      throw new ConchError(
        'backend_error',
        `The backend sent ${data.length} bytes for the ${elementCount(spec.shape)} elements of ${describeTensor(spec)}.`,
      );
    }
    const tensor: InferResponse['outputs'][number] = Object.assign(spec, { data });
    if (Object.keys(output.parameters).length > 0) tensor.parameters = output.parameters;
    return tensor;
  });
  return { modelVersion: message.modelVersion, parameters: message.parameters, outputs };
}

export function specOf({ name, datatype, shape }: TensorMetadata): TensorSpec {
  if (isDatatype(datatype)) return { name, datatype, shape };
  throw new ConchError(
    'backend_error',
    `The backend gives tensor ${name} the unknown datatype "${datatype}".`,
  );
}

/** Triton always answers raw, but the protocol lets other servers fill the one typed field that fits. */
function typedContents(
  datatype: Datatype,
  { contents = InferTensorContents.create() }: InferTensor,
): Uint8Array {
  const { bytesContents, int64Contents, uint64Contents, ...numeric } = contents;
  if (datatype === 'BYTES') return packStrings(bytesContents);
  const wide = [...int64Contents, ...uint64Contents].map(BigInt);
  return packNumbers(
    datatype,
    Object.values<(number | boolean)[]>(numeric).find((values) => values.length > 0) ?? wide,
  );
}
