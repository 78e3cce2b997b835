import type { Model, Responses } from '@conch/backend';
import { ConchError } from '@conch/core';
import type { Call, TaskContext } from '@conch/pipeline';
import type { ChatPrompt } from './chat.ts';
import { Choices } from './choices.ts';
import type { GenerateSettings, GenerationRequest } from './contract.ts';
import { explainFailure, refusedOptions } from './failures.ts';
import { type Generation, readGeneration } from './generation.ts';
import { paramsFor } from './params.ts';
import { tensorrtLlmRequest } from './tensorrt-llm.ts';
import { vllmRequest } from './vllm.ts';

const presets = { vllm: vllmRequest, 'tensorrt-llm': tensorrtLlmRequest };

interface CallSetup {
  model: Model;
  settings: GenerateSettings;
  context: TaskContext;
}

/** One call to the backend for each choice. All of them answer with the same generation. */
export function callsFor(
  prompt: ChatPrompt,
  request: GenerationRequest,
  { model, settings, context }: CallSetup,
): Call<Generation>[] {
  const isChat = 'messages' in request;
  const length = request.n ?? 1;
  const choices = length > 1 ? new Choices() : undefined;
  const fields = { prompt: isChat ? 'messages' : 'prompt', guide: prompt.guide?.param };

  return Array.from({ length }, (_, index): Call<Generation> => {
    const params = paramsFor(prompt, request, index, settings.max_tokens);
    let sent = presets[settings.preset](params, model, settings);
    const { inputs, outputs, delivery } = sent;
    const { answer, ...timeouts } = settings.timeouts;
    return {
      inputs,
      outputs,
      timeouts: delivery === 'whole' ? { ...timeouts, answer } : timeouts,
      recover(error) {
        const failure = ConchError.from(error);
        if (sent.alternative && refusedOptions(failure)) {
          sent = sent.alternative();
          return sent.inputs;
        }
        choices?.fail(failure);
        throw explainFailure(failure, fields);
      },
      decode(responses: Responses) {
        const generation = readGeneration(responses, {
          index,
          params,
          delivery,
          meter: context.meter(isChat ? 'chat' : 'text_completion'),
          opening: !isChat && request.echo ? prompt.text : '',
          parser: prompt.newParser?.(),
        });
        return choices?.add(generation) ?? generation;
      },
    };
  });
}
