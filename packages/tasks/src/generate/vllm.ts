import type { Model } from '@conch/backend';
import { ConchError } from '@conch/core';
import type { Tensor } from '@conch/tensor';
import type { GenerationParams } from './params.ts';
import { Inputs } from './tensors.ts';

/** The vLLM backend takes every option in one JSON object. */
export function vllmInputs(prompt: string, params: GenerationParams, model: Model): Tensor[] {
  const { maxTokens, stops, sampling, guide } = params;
  const guidance = guide?.schema ? { json: guide.schema } : { json_object: true };
  const parameters = JSON.stringify({
    ...sampling,
    max_tokens: maxTokens,
    stop: stops.length > 0 ? stops : undefined,
    // JSON inside JSON, as the backend expects.
    structured_outputs: guide && JSON.stringify(guidance),
  });

  const inputs = new Inputs(model);
  inputs.askForTokens(prompt);
  if (inputs.offer(['sampling_parameters'], parameters)) return inputs.tensors;
  throw new ConchError(
    'model_mismatch',
    'The vllm preset needs the input sampling_parameters. Is its preset tensorrt-llm?',
  );
}
