import type { Model } from '@conch/backend';
import { ConchError, quote } from '@conch/core';
import { aligned } from '@conch/pipeline/steps';
import { describeTensor, rawByteLength } from '@conch/tensor';
import { type Allocate, type InferJson, readGenerateJson, readInferJson } from '@conch/tensor/json';
import { isNpy } from '@conch/tensor/npy';
import { checkRequest, refuse } from './check-request.ts';
import { bareInput, npyInput } from './lone-input.ts';
import { toBackendParameters } from './parameters.ts';
import type { RawRequest } from './types.ts';

export interface InferBody {
  body: Uint8Array;
  jsonLength: number | undefined;
  /** The input that a .npy body is for. */
  input: string | undefined;
  /** Room for the tensors that are read from JSON. */
  room: Uint8Array | undefined;
}

/** Reads JSON, JSON with binary tensors after it, one bare tensor, or a .npy file. Binary tensors stay where they are. */
export function readInferRequest(
  { body, jsonLength, input, room }: InferBody,
  model: Model,
): RawRequest {
  if (jsonLength === 0) {
    const parameters = { binary_data_output: true };
    return toRequest({ inputs: [bareInput(body, model)], parameters }, model);
  }
  if (isNpy(body)) return toRequest({ inputs: [npyInput(body, input, model)] }, model);

  const text = body.subarray(0, jsonLength);
  const json = room ? readInferJson(text, allocateIn(room)) : readInferJson(text);
  return toRequest(json, model, body.subarray(text.length));
}

export function readGenerateRequest(body: Uint8Array, model: Model): RawRequest {
  return toRequest(readGenerateJson(body, model.inputs), model);
}

/** What does not fit gets memory of its own, shared so that it leaves the worker without a copy. */
function allocateIn(room: Uint8Array): Allocate<Uint8Array> {
  let position = 0;
  return (byteLength) => {
    const start = aligned(position);
    if (start + byteLength > room.length) return new Uint8Array(new SharedArrayBuffer(byteLength));
    position = start + byteLength;
    return room.subarray(start, position);
  };
}

function toRequest(json: InferJson, model: Model, binary: Uint8Array = new Uint8Array()) {
  const binaryOutputs = flag(json, 'binary_data_output') ?? false;
  const request: RawRequest = {
    id: json.id ?? '',
    parameters: toBackendParameters(json.parameters),
    outputs: (json.outputs ?? []).map((output) => ({
      name: output.name,
      parameters: toBackendParameters(output.parameters),
      binary: flag(output, 'binary_data') ?? binaryOutputs,
    })),
    inputs: withBinaryData(json.inputs, binary),
    binaryOutputs,
  };
  checkRequest(request, model);
  return request;
}

function withBinaryData(inputs: InferJson['inputs'], binary: Uint8Array): RawRequest['inputs'] {
  let position = 0;
  const whole = inputs.map((input) => {
    const parameters = toBackendParameters(input.parameters);
    if (input.data) return { ...input, parameters, data: input.data };

    const size = Number(input.parameters?.binary_data_size);
    const claim = `Input ${quote(input.name)} has a binary_data_size of ${size}`;
    if (input.datatype !== 'BYTES' && size !== rawByteLength(input))
      refuse(`${claim}, but ${describeTensor(input)} takes ${rawByteLength(input)} bytes.`);
    const left = binary.length - position;
    if (size > left) {
      refuse(
        `${claim}, but only ${left} bytes are left after the JSON, whose length Inference-Header-Content-Length gives.`,
      );
    }
    position += size;
    return { ...input, parameters, data: binary.subarray(position - size, position) };
  });
  if (position < binary.length)
    refuse(`${binary.length} bytes follow the JSON, and the inputs claim only ${position}.`);
  return whole;
}

function flag({ parameters }: Pick<InferJson, 'parameters'>, key: string): boolean | undefined {
  const value = parameters?.[key];
  if (value === undefined || typeof value === 'boolean') return value;
  const message = `The parameter "${key}" is ${quote(String(value))}, and must be true or false.`;
  throw new ConchError('invalid_request', message);
}
