import { randomInt } from 'node:crypto';
import type { Model } from '@conch/backend';
import type { GenerateSettings } from './contract.ts';
import type { Params } from './params.ts';
import { hasInput, Inputs, type ModelRequest, wrongPreset } from './tensors.ts';

/** An option's input in the ensemble and BLS models, in the LLM API model, and in older releases. */
function namesOf(option: string): string[] {
  return [option, `sampling_param_${option}`, ...(option === 'seed' ? ['random_seed'] : [])];
}

export function isLlmApi(model: Model): boolean {
  return hasInput(model, 'sampling_param_max_tokens');
}

/**
 * Whether each streamed response holds all the text so far. Otherwise each token is decoded alone,
 * which loses spaces and breaks characters beyond repair.
 */
export function accumulates(model: Model): boolean {
  const [, value = ''] = model.parameters.find(([key]) => key === 'accumulate_tokens') ?? [];
  return model.decoupled && (isLlmApi(model) || /^(true|yes|1|t)$/i.test(value));
}

/** TensorRT-LLM takes each option as a tensor of its own. */
export function tensorrtLlmRequest(
  params: Params,
  model: Model,
  settings: GenerateSettings,
): ModelRequest {
  const { maxTokens, stops, seed, guide } = params;
  // Conch looks for stops too. It must for the LLM API model, which fails on its own input for them.
  const streams = accumulates(model) && (params.stream || (stops.length > 0 && isLlmApi(model)));
  const inputs = new Inputs(model);
  inputs.askForText(params.text, streams);
  if (!inputs.offer(namesOf('max_tokens'), maxTokens))
    throw wrongPreset('tensorrt-llm', 'max_tokens');
  if (stops.length > 0) inputs.offer(['stop_words'], stops);
  if (settings.end_id !== undefined) inputs.offer(['end_id'], settings.end_id);
  // Older releases count nothing, but there is a log probability for each token.
  if (!streams && !hasInput(model, 'return_num_output_tokens'))
    inputs.askFor('output_log_probs', 'return_log_probs');

  const { temperature, top_k, top_p, ...others } = params.sampling;
  const greedy = temperature === 0;
  const sampling = greedy
    ? { ...others, top_k: 1 }
    : { ...others, temperature, top_p, top_k: top_k && Math.max(top_k, 0) };
  for (const [option, value] of Object.entries(sampling)) {
    const param = greedy && option === 'top_k' ? 'temperature' : option;
    if (value !== undefined) inputs.require(namesOf(option), value, param);
  }
  // Left to itself it takes the likeliest token, and samples from the constant seed 0.
  if (!greedy && temperature === undefined) inputs.offer(namesOf('temperature'), 1);
  if (!greedy && top_p === undefined) inputs.offer(namesOf('top_p'), 1);
  if (seed === undefined) inputs.offer(namesOf('seed'), randomInt(2 ** 47));
  else inputs.require(namesOf('seed'), seed, 'seed');

  if (guide) {
    const { schema, param } = guide;
    inputs.require(['guided_decoding_guide_type'], schema ? 'json_schema' : 'json', param);
    if (schema) inputs.require(['guided_decoding_guide'], JSON.stringify(schema), param);
  }
  return { ...inputs.request, delivery: streams ? 'accumulated' : 'whole' };
}
