import type { GraphProto, ValueInfoProto } from '@conch/onnx';

/** Frees CenterFace from the shape [10,3,32,32] that it was exported with, and tidies its graph. */
export async function prepareCenterFace(exported: Uint8Array): Promise<Uint8Array> {
  const { ModelProto } = await import('@conch/onnx');
  const model = ModelProto.decode(exported);
  const graph = model.graph as GraphProto;

  // Up to IR version 3, weights are also listed as inputs. ONNX Runtime must then assume that a
  // caller may replace them, and cannot fold the batch norms into the convolutions.
  const weights = new Set(graph.initializer.map(({ name }) => name));
  graph.input = graph.input.filter(({ name }) => !weights.has(name));
  model.irVersion = 4;

  // Counters left over from training, each of which would draw a warning.
  const used = new Set(graph.node.flatMap(({ input }) => input));
  graph.initializer = graph.initializer.filter(({ name }) => used.has(name));

  for (const input of graph.input) nameDimensions(input, 'height', 'width');
  for (const output of graph.output) nameDimensions(output, 'rows', 'columns');
  return ModelProto.encode(model).finish();
}

function nameDimensions(tensor: ValueInfoProto, height: string, width: string): void {
  const dimensions = tensor.type?.tensorType?.shape?.dim ?? [];
  dimensions[0] = { dimParam: 'batch' };
  dimensions[2] = { dimParam: height };
  dimensions[3] = { dimParam: width };
}
