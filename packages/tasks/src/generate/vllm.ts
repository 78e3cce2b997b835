import type { Model } from '@conch/backend';
import type { GenerateSettings } from './contract.ts';
import type { Params } from './params.ts';
import { hasInput, Inputs, type ModelRequest, wrongPreset } from './tensors.ts';

/** The vLLM backend takes every option in one JSON object, and streams only what is new. */
export function vllmRequest(
  params: Params,
  model: Model,
  settings: GenerateSettings,
  jsonKeys = jsonKeysOf(model),
): ModelRequest {
  const { maxTokens, stops, sampling, seed, guide, images } = params;
  const [jsonKey = '', ...otherKeys] = jsonKeys;
  const guidance = guide?.schema ? { json: guide.schema } : { json_object: true };
  const options = JSON.stringify({
    ...sampling,
    max_tokens: maxTokens,
    stop: stops.length > 0 ? stops : undefined,
    stop_token_ids: settings.end_id === undefined ? undefined : [settings.end_id],
    lora_name: settings.lora_name,
    ...(params.keepSpecialTokens && {
      skip_special_tokens: false,
      spaces_between_special_tokens: false,
    }),
    // JSON inside JSON, as the backend expects.
    [jsonKey]: guide && JSON.stringify(guidance),
  });
  // JSON.stringify cannot write 64 bits.
  const parameters = seed === undefined ? options : `{"seed":${seed},${options.slice(1)}`;

  const inputs = new Inputs(model);
  inputs.askForText(params.text, model.decoupled);
  if (images.length > 0) inputs.require(['image'], images, 'messages');
  if (!inputs.offer(['sampling_parameters'], parameters))
    throw wrongPreset('vllm', 'sampling_parameters');
  return {
    ...inputs.request,
    delivery: model.decoupled ? 'increments' : 'whole',
    alternative:
      guide && otherKeys.length > 0
        ? () => vllmRequest(params, model, settings, otherKeys)
        : undefined,
  };
}

/**
 * The key for JSON output changed in release 25.11, which also added `embedding_request`. Nothing
 * promises that the two go together, so the other key is tried second.
 */
function jsonKeysOf(model: Model): string[] {
  const keys = ['structured_outputs', 'guided_decoding'];
  return hasInput(model, 'image') && !hasInput(model, 'embedding_request') ? keys.reverse() : keys;
}
