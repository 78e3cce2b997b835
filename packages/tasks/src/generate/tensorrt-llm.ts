import type { Model } from '@conch/backend';
import { ConchError } from '@conch/core';
import type { Tensor } from '@conch/tensor';
import type { GenerationParams } from './params.ts';
import { Inputs } from './tensors.ts';

/** An option's input in the ensemble and BLS models, in the LLM API model, and in older releases. */
function namesOf(option: string): string[] {
  return [option, `sampling_param_${option}`, ...(option === 'seed' ? ['random_seed'] : [])];
}

/** TensorRT-LLM takes each option as a tensor of its own. */
export function tensorrtLlmInputs(
  prompt: string,
  params: GenerationParams,
  model: Model,
): Tensor[] {
  const { maxTokens, stops, guide } = params;
  const inputs = new Inputs(model);
  inputs.askForTokens(prompt);
  if (!inputs.offer(namesOf('max_tokens'), maxTokens)) {
    throw new ConchError(
      'model_mismatch',
      'The tensorrt-llm preset needs the input max_tokens. Is its preset vllm?',
    );
  }
  // Conch looks for them as well, so a model without this input loses only a few tokens' work.
  if (stops.length > 0) inputs.offer(['stop_words', 'sampling_param_stop'], stops);

  const { temperature, top_k, top_p, ...others } = params.sampling;
  const greedy = temperature === 0;
  const sampling = greedy
    ? { ...others, top_k: 1 }
    : { ...others, temperature, top_p, top_k: top_k && Math.max(top_k, 0) };
  for (const [option, value] of Object.entries(sampling)) {
    const param = greedy && option === 'top_k' ? 'temperature' : option;
    if (value !== undefined) inputs.require(namesOf(option), value, param);
  }
  // With neither top_k nor top_p it takes the likeliest token, whatever the temperature.
  if (temperature && top_p === undefined) inputs.offer(namesOf('top_p'), 1);

  if (guide) {
    const { schema, param } = guide;
    inputs.require(['guided_decoding_guide_type'], schema ? 'json_schema' : 'json', param);
    if (schema) inputs.require(['guided_decoding_guide'], JSON.stringify(schema), param);
  }
  return inputs.tensors;
}
