import {
  type GraphProto,
  readOnnxOutline,
  type TensorProto,
  type ValueInfoProto,
} from '@conch/onnx';
import type { Datatype } from '@conch/tensor';

export interface GraphTensor {
  name: string;
  /** Undefined for a sequence, a map, or a type that the protocol lacks. */
  datatype: Datatype | undefined;
  /** An open dimension is its name in the graph, which may be empty. */
  shape: (number | string)[];
}

/** What an ONNX file says about itself. */
export interface Graph {
  inputs: GraphTensor[];
  outputs: GraphTensor[];
  metadata: Record<string, string>;
  /** The files that hold its weights, relative to its own. */
  externalData: string[];
}

/** By their numbers in ONNX's TensorProto.DataType. */
const datatypes: Record<number, Datatype> = {
  1: 'FP32',
  2: 'UINT8',
  3: 'INT8',
  4: 'UINT16',
  5: 'INT16',
  6: 'INT32',
  7: 'INT64',
  8: 'BYTES',
  9: 'BOOL',
  10: 'FP16',
  11: 'FP64',
  12: 'UINT32',
  13: 'UINT64',
  16: 'BF16',
};

export function readGraph(path: string): Graph {
  const { graph, metadataProps } = readOnnxOutline(path);
  // Up to IR version 3, weights are listed as inputs too.
  const weights = new Set(graph?.initializer.map(({ name }) => name));
  const locations = tensorsIn(graph)
    .flatMap(({ externalData }) => externalData)
    .flatMap(({ key, value }) => (key === 'location' ? value : []));
  return {
    inputs: graph?.input.filter(({ name }) => !weights.has(name)).map(tensorOf) ?? [],
    outputs: graph?.output.map(tensorOf) ?? [],
    metadata: Object.fromEntries(metadataProps.map(({ key, value }) => [key, value])),
    externalData: [...new Set(locations)],
  };
}

function tensorsIn(graph: GraphProto | undefined): TensorProto[] {
  const attributes = graph?.node.flatMap(({ attribute }) => attribute) ?? [];
  const nested = attributes.flatMap(({ t, g }) => t ?? tensorsIn(g));
  return [...(graph?.initializer ?? []), ...nested];
}

function tensorOf({ name, type }: ValueInfoProto): GraphTensor {
  const { elemType = 0, shape } = type?.tensorType ?? {};
  return {
    name,
    datatype: datatypes[elemType],
    shape: (shape?.dim ?? []).map(({ dimValue = 0, dimParam = '' }) =>
      dimValue > 0 ? dimValue : dimParam,
    ),
  };
}
