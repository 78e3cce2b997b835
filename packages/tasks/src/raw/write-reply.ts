import { isSharedArrayBuffer } from 'node:util/types';
import type { InferResponse } from '@conch/backend';
import { copyBytes } from '@conch/core';
import type { TaskContext } from '@conch/pipeline';
import { largeTensorBytes } from '@conch/pipeline/steps';
import { maxPieceLength, type Piece } from '@conch/tensor/json';
import { parameterMembers } from './parameters.ts';
import { writeJson } from './steps.ts';
import type { FinishedAnswer, InferInput, RawRequest } from './types.ts';

/** Up to these sizes, writing costs the event loop less than a thread hop does. */
const inlineBytes = { json: 4 * 1024, sharedMemory: 256 * 1024 };

/** The protocol's reply: JSON, and after it the tensors that were asked for as binary. */
export async function writeReply(
  call: InferInput,
  request: RawRequest,
  response: InferResponse,
  context: TaskContext,
): Promise<FinishedAnswer> {
  const isBinary = (name: string): boolean =>
    request.outputs.find((output) => output.name === name)?.binary ?? request.binaryOutputs;
  const binary = response.outputs.filter(({ name }) => isBinary(name));
  const head = [
    ...originMembers(call.modelName, request, response),
    ...parametersMember(parameterMembers(response.parameters)),
  ];
  const pieces: Piece[] = [
    `{${head},"outputs":[`,
    ...response.outputs.flatMap((output, index) => [
      index > 0 ? ',' : '',
      ...outputPieces(output, binary.includes(output)),
    ]),
    ']}',
    ...binary.map((tensor) => ({ form: 'binary', tensor }) as const),
  ];

  const target = call.borrow(sum(pieces.map(maxPieceLength)));
  const length = await context.step(
    writeJson,
    (inline) => [inline ? pieces : pieces.map((piece) => shared(piece, call)), target] as const,
    sum(pieces.map(cost)),
  );
  const binaryLength = sum(binary.map(({ data }) => data.byteLength));
  const jsonLength = binary.length > 0 ? length - binaryLength : undefined;
  return { kind: 'body', bytes: target.subarray(0, length), jsonLength };
}

export function originMembers(
  modelName: string,
  { id }: RawRequest,
  { modelVersion }: InferResponse,
): string[] {
  return Object.entries({ id, model_name: modelName, model_version: modelVersion })
    .filter(([, text]) => text !== '')
    .map(([key, text]) => `"${key}":${JSON.stringify(text)}`);
}

function outputPieces(tensor: InferResponse['outputs'][number], binary: boolean): Piece[] {
  const { name, datatype, shape, data, parameters } = tensor;
  const size = binary ? [`"binary_data_size":${data.byteLength}`] : [];
  const members = [
    `"name":${JSON.stringify(name)},"datatype":"${datatype}","shape":[${shape}]`,
    ...parametersMember([...parameterMembers(parameters), ...size]),
  ];
  return binary ? [`{${members}}`] : [`{${members},"data":`, { form: 'json', tensor }, '}'];
}

/** One copy into reused memory, where sending the bytes to a worker would make two into fresh. */
function shared(piece: Piece, { borrow }: InferInput): Piece {
  if (typeof piece === 'string') return piece;
  const { tensor } = piece;
  if ('fd' in tensor.data || tensor.data.length < largeTensorBytes) return piece;
  if (isSharedArrayBuffer(tensor.data.buffer)) return piece;
  const data = borrow(tensor.data.length).subarray(0, tensor.data.length);
  copyBytes(tensor.data, data, 0);
  return { ...piece, tensor: { ...tensor, data } };
}

function parametersMember(members: string[]): string[] {
  return members.length > 0 ? [`"parameters":{${members}}`] : [];
}

/** As a share of a thread hop. Bytes in memory count for nothing: the hop would copy them too. */
function cost(piece: Piece): number {
  if (typeof piece === 'string') return 0;
  const { data } = piece.tensor;
  if (piece.form === 'json') return data.byteLength / inlineBytes.json;
  return 'fd' in data ? data.byteLength / inlineBytes.sharedMemory : 0;
}

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
