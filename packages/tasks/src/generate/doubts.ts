import type { Model } from '@conch/backend';
import { ChatModel } from './chat.ts';
import type { GenerateSettings } from './contract.ts';
import { accumulates, isLlmApi } from './tensorrt-llm.ts';

/** What `conch check` has to say of a model that answers. */
export function doubtsAbout(model: Model, settings: GenerateSettings): string[] {
  return [streamingDoubt(model, settings), ...chatDoubts(model, settings)].filter(
    (doubt) => typeof doubt === 'string',
  );
}

function streamingDoubt(model: Model, { preset }: GenerateSettings): string | undefined {
  if (preset === 'vllm' || accumulates(model)) return undefined;
  const remedy = isLlmApi(model)
    ? 'set decoupled to True in its model.yaml'
    : 'serve tensorrt_llm_bls, decoupled and with accumulate_tokens true';
  return `Its answers arrive in one piece, even in a stream. To stream token by token, ${remedy}.`;
}

function chatDoubts(model: Model, settings: GenerateSettings): (string | false)[] {
  if (!settings.chat_template)
    return ['It serves only /v1/completions until you set its chat_template.'];
  const { template, abilities } = new ChatModel(settings.chat_template, settings);
  const { calls, thinkingObstacle } = abilities;
  const { bosToken, eosToken, addsBos } = template.source;
  const { takesTools, startsWithBos, endOfTurn } = template.traits;
  const runsOn =
    settings.preset === 'tensorrt-llm' && !isLlmApi(model) && settings.end_id === undefined;
  return [
    takesTools && 'obstacle' in calls && `tool_choice "auto" gets 400: ${calls.obstacle}`,
    !!thinkingObstacle && `Its thinking cannot be given apart: ${thinkingObstacle}`,
    startsWithBos &&
      (settings.adds_bos ?? addsBos) === undefined &&
      `Its prompts begin with ${bosToken}, which its tokenizer may add again. Put its tokenizer.json beside the template, or set adds_bos.`,
    runsOn &&
      !!eosToken &&
      !!endOfTurn &&
      endOfTurn !== eosToken &&
      `Its turns end with ${endOfTurn}, but TensorRT-LLM stops only at ${eosToken}. Set end_id to the id of the first.`,
  ];
}
