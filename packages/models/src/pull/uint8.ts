import { SetupError } from '@conch/core';
import { AttributeProto, ModelProto, NodeProto, TensorProto } from '@conch/onnx';
import { packNumbers } from '@conch/tensor';

/** How the bytes of a photo become a graph's input: `(byte * scale - mean) / std`, by channel. */
export interface Normalization {
  name: string;
  layout: 'CHW' | 'HWC';
  scale: number;
  mean: readonly number[];
  std: readonly number[];
}

const [float, uint8] = [1, 2];
/** Before this, Mul and Add do not broadcast unasked. */
const leastOpset = 7;

/** The same graph behind an input of bytes, which it normalizes itself. */
export function withUint8Input(file: Uint8Array, normalization: Normalization): Uint8Array {
  const { name, layout, scale, mean, std } = normalization;
  const model = ModelProto.decode(file);
  const input = model.graph?.input.find((each) => each.name === name);
  const type = input?.type?.tensorType;
  const opset = model.opsetImport.find(({ domain }) => !domain || domain === 'ai.onnx')?.version;
  if (!input || !type || Number(opset) < leastOpset)
    throw new SetupError(`--uint8 needs a graph of opset ${leastOpset} or later, not ${opset}.`);

  const node = (
    opType: string,
    inputs: string[],
    output: string,
    attribute: AttributeProto[] = [],
  ) =>
    NodeProto.create({
      name: `${name}/${output}`,
      opType,
      input: inputs,
      output: [output],
      attribute,
    });
  const cast = (from: string, output: string, to: number): NodeProto =>
    node('Cast', [from], output, [AttributeProto.create({ name: 'to', type: 2, i: String(to) })]);
  const constant = (output: string, values: number[]): NodeProto => {
    const dims = layout === 'CHW' ? [3, 1, 1] : [3];
    const t = TensorProto.create({ dims, dataType: float, rawData: packNumbers('FP32', values) });
    return node('Constant', [], output, [AttributeProto.create({ name: 'value', type: 4, t })]);
  };
  const own = (part: string): string => `${name}_${part}`;

  // The last node gives the old input's name, so the rest of the graph stays as it is.
  model.graph?.node.unshift(
    constant(
      own('gain'),
      std.map((each) => scale / each),
    ),
    constant(
      own('bias'),
      std.map((each, channel) => -(mean[channel] ?? 0) / each),
    ),
    cast(own('uint8'), own('float'), float),
    node('Mul', [own('float'), own('gain')], own('scaled')),
    node('Add', [own('scaled'), own('bias')], own('normalized')),
    cast(own('normalized'), name, type.elemType),
  );
  input.name = own('uint8');
  type.elemType = uint8;
  return ModelProto.encode(model).finish();
}
