import type { ModelTensor, TritonModel } from './repository.ts';

type ModelOptions = Partial<Omit<TritonModel, 'name' | 'script' | 'inputs' | 'outputs'>>;

/** The request parameter `delay_ms` overrides it. */
type Delay = { delayMs?: number };

/** Returns each input `X` as the output `X_out`. The request parameter `fail` makes it an error. */
export function echoModel(
  name: string,
  inputs: ModelTensor[],
  { delayMs = 0, ...options }: ModelOptions & Delay = {},
): TritonModel {
  return {
    ...options,
    name,
    script: 'echo.py',
    inputs,
    outputs: inputs.map(({ name, datatype, dims }) => ({ name: `${name}_out`, datatype, dims })),
    parameters: { delay_ms: delayMs, ...options.parameters },
  };
}

/** Runs an ONNX file through ONNX Runtime. */
export function onnxModel(
  name: string,
  path: string,
  tensors: Pick<TritonModel, 'inputs' | 'outputs'> & ModelOptions,
): TritonModel {
  return { ...tensors, name, script: 'onnx_file.py', parameters: { path, ...tensors.parameters } };
}

/**
 * An end2end detector on `images` [N, 3, 640, 640] that does next to no work. It finds one box for
 * each quarter of its input, placed by that quarter's colour: see models/detector.py.
 */
export function detectorModel(
  name: string,
  {
    datatype = 'FP32',
    delayMs = 0,
    ...options
  }: ModelOptions & Delay & { datatype?: 'FP32' | 'FP16' | 'UINT8' } = {},
): TritonModel {
  return {
    maxBatchSize: 8,
    ...options,
    name,
    script: 'detector.py',
    inputs: [{ name: 'images', datatype, dims: [3, 640, 640] }],
    outputs: [
      { name: 'num_dets', datatype: 'INT32', dims: [1] },
      { name: 'det_boxes', datatype: 'FP32', dims: [100, 4] },
      { name: 'det_scores', datatype: 'FP32', dims: [100] },
      { name: 'det_classes', datatype: 'INT32', dims: [100] },
    ],
    parameters: { delay_ms: delayMs, ...options.parameters },
  };
}

/** A text model with `classes` logits, or with 1 a reranker, that does next to no work: see models/scorer.py. */
export function scorerModel(name: string, classes: number): TritonModel {
  const inputs = ['input_ids', 'attention_mask', 'token_type_ids'];
  return {
    name,
    script: 'scorer.py',
    maxBatchSize: 64,
    inputs: inputs.map((name) => ({ name, datatype: 'INT64', dims: [-1] })),
    outputs: [{ name: 'logits', datatype: 'FP32', dims: [classes] }],
  };
}

interface EnsembleStep {
  model: string;
  /** From the step's own tensor names to the ensemble's. */
  inputs: Record<string, string>;
  outputs: Record<string, string>;
}

/** One of Triton's ensembles, over models that take batches of 8. */
export function ensembleModel(
  name: string,
  { steps, ...tensors }: Pick<TritonModel, 'inputs' | 'outputs'> & { steps: EnsembleStep[] },
): TritonModel {
  const formatMap = (field: string, names: Record<string, string>): string =>
    Object.entries(names)
      .map(([key, value]) => `${field} { key: "${key}" value: "${value}" }`)
      .join(' ');
  const formatted = steps.map(
    ({ model, inputs, outputs }) =>
      `step { model_name: "${model}" model_version: -1 ${formatMap('input_map', inputs)} ${formatMap('output_map', outputs)} }`,
  );
  const config = `ensemble_scheduling { ${formatted.join(' ')} }`;
  return { ...tensors, name, maxBatchSize: 8, config };
}
