// Tiny ONNX graphs, written afresh for each run.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  AttributeProto_AttributeType as AttributeType,
  TensorProto_DataType as DataType,
  type DeepPartial,
  type GraphProto,
  ModelProto,
  type NodeProto,
  type ValueInfoProto,
} from '@conch/onnx';
import type { Datatype } from '@conch/tensor';
import { type ModelTensor, temporaryFolder } from '@conch/testkit';

const renamed: Partial<Record<Datatype, keyof typeof DataType>> = {
  FP16: 'FLOAT16',
  BF16: 'BFLOAT16',
  FP32: 'FLOAT',
  FP64: 'DOUBLE',
  BYTES: 'STRING',
};

export function tensor(name: string, datatype: Datatype, ...dims: number[]): ModelTensor {
  return { name, datatype, dims };
}

/** Returns each input `X` as `X_out`. */
export function echoFile(inputs: ModelTensor[]): string {
  return writeGraph({
    input: inputs.map(declare),
    output: inputs.map((input) => declare({ ...input, name: `${input.name}_out` })),
    node: inputs.map(({ name }) => identity(name, `${name}_out`)),
  });
}

export const pickTensors = {
  inputs: [tensor('values', 'FP32', -1), tensor('index', 'INT64', 1)],
  outputs: [tensor('picked', 'FP32', 1)],
};

/** Gives `values[index]`, so an index past the end fails while the model runs. */
export function pickFile(): string {
  return writeGraph({
    input: pickTensors.inputs.map(declare),
    output: pickTensors.outputs.map(declare),
    node: [{ opType: 'Gather', input: ['values', 'index'], output: ['picked'] }],
  });
}

/** Loops `turns` times, and so is as slow as its caller wishes. */
export function spinFile(): string {
  const body = {
    name: 'body',
    input: [tensor('turn', 'INT64'), tensor('go', 'BOOL'), tensor('held', 'INT64', 1)].map(declare),
    output: [tensor('go_on', 'BOOL'), tensor('kept', 'INT64', 1)].map(declare),
    node: [identity('go', 'go_on'), identity('held', 'kept')],
  };
  const attribute = [{ name: 'body', type: AttributeType.GRAPH, g: body }];
  return writeGraph({
    input: [declare(tensor('turns', 'INT64', 1))],
    output: [declare(tensor('done', 'INT64', 1))],
    node: [{ opType: 'Loop', input: ['turns', '', 'turns'], output: ['done'], attribute }],
  });
}

export function writeModelFile(contents: Uint8Array | string): string {
  const file = join(temporaryFolder('onnx'), 'model.onnx');
  writeFileSync(file, contents);
  return file;
}

function writeGraph(graph: DeepPartial<GraphProto>): string {
  const model = { irVersion: 8, opsetImport: [{ version: 13 }], graph: { name: 'test', ...graph } };
  return writeModelFile(ModelProto.encode(ModelProto.create(model)).finish());
}

function identity(from: string, to: string): DeepPartial<NodeProto> {
  return { opType: 'Identity', input: [from], output: [to] };
}

function declare({ name, datatype, dims }: ModelTensor): ValueInfoProto {
  const elemType = DataType[renamed[datatype] ?? (datatype as keyof typeof DataType)];
  const dim = dims.map((length) => (length < 0 ? {} : { dimValue: length }));
  return { name, type: { tensorType: { elemType, shape: { dim } } } };
}
