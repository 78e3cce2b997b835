// config.pbtxt. It has no name, so that its folder can be given any.
import type { Graph, GraphTensor } from '../graph.ts';

/** As many photos or texts as Conch sends in one call. */
const maxBatchSize = 64;

export function onnxConfig({ inputs, outputs }: Graph, revision: string): string {
  const tensors = [...inputs, ...outputs];
  // Triton can read the rest from the file, or say what it cannot serve.
  if (tensors.some(({ datatype, shape }) => !datatype || shape.length === 0))
    return lines('backend: "onnxruntime"', 'max_batch_size: 0', revisionParameter(revision));

  const batches = tensors.every((tensor) => isBatched(tensor, inputs[0]?.shape[0]));
  // ONNX Runtime may work out a side that the file leaves open, and Triton then refuses -1 for it.
  // Only a side that is named after an input's is sure to stay open. Triton fills in absent outputs.
  const given = inputs.flatMap(({ shape }) => shape).filter((side) => side !== '');
  const isSure = (side: number | string) => typeof side === 'number' || given.includes(side);
  const declared = outputs.every(({ shape }) => shape.every(isSure)) ? outputs : [];
  const declare = (kind: string, { name, datatype, shape }: GraphTensor): string => {
    const dims = shape.slice(batches ? 1 : 0).map((side) => (typeof side === 'number' ? side : -1));
    const type = datatype === 'BYTES' ? 'STRING' : datatype;
    return `${kind} { name: ${quoted(name)} data_type: TYPE_${type} dims: [${dims.join(', ')}] }`;
  };
  return lines(
    'backend: "onnxruntime"',
    `max_batch_size: ${batches ? maxBatchSize : 0}`,
    ...inputs.map((tensor) => declare('input', tensor)),
    ...declared.map((tensor) => declare('output', tensor)),
    ...(batches ? ['dynamic_batching {}'] : []),
    revisionParameter(revision),
  );
}

/** The vLLM backend declares its own tensors, and reads the model's path from model.json. */
export function vllmConfig(revision: string): string {
  return lines(
    'backend: "vllm"',
    'instance_group { count: 1 kind: KIND_MODEL }',
    revisionParameter(revision),
  );
}

/** An open first dimension may also count boxes. Only its name in the graph tells. */
function isBatched({ shape }: GraphTensor, batch: number | string | undefined): boolean {
  const [first] = shape;
  if (typeof first !== 'string' || shape.length < 2) return false;
  return (first !== '' && first === batch) || /^batch/i.test(first);
}

/** A model's parameters are a part of Conch's cache keys. */
function revisionParameter(revision: string): string {
  return `parameters { key: "revision" value { string_value: ${quoted(revision)} } }`;
}

function quoted(text: string): string {
  const octal = (character: string) => `\\${character.charCodeAt(0).toString(8).padStart(3, '0')}`;
  return `"${text.replace(/["\\]|[^ -\u{10ffff}]/gu, octal)}"`;
}

function lines(...texts: string[]): string {
  return `${texts.join('\n')}\n`;
}
