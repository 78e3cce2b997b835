import { ConchError } from '@conch/core';
import type { ChatRequest, CompletionRequest } from '@conch/core/api';
import type { GenerateSettings } from '@conch/core/settings';
import { type Conversation, compileTemplate, ToolCallReader } from '@conch/text/chat';
import type { Run } from '../run.ts';
import { type Generation, readGeneration } from './generate/generation.ts';
import { orderFor, toolUseOf } from './generate/order.ts';
import { tensorrtLlmInputs } from './generate/tensorrt-llm.ts';
import { checkTextModel, outputsToRead } from './generate/tensors.ts';
import { vllmInputs } from './generate/vllm.ts';
import type { Task } from './task.ts';

export type GenerateInput = ChatRequest | CompletionRequest;

const presets = { vllm: vllmInputs, 'tensorrt-llm': tensorrtLlmInputs };

/** A conversation within these renders in about the time that a thread hop takes. */
const inline = { messages: 8, characters: 16 * 1024 };

/** Answers as soon as the first token is there. The generation must then be read or left. */
export const generate: Task<GenerateSettings, GenerateInput, Generation> = {
  prepare(settings, model) {
    checkTextModel(model, settings.preset);
    const outputs = outputsToRead(model);
    const promptFor = prompter(settings);

    return async (input, run) => {
      const toolUse = 'messages' in input ? toolUseOf(input) : undefined;
      const prompt =
        'messages' in input
          ? await promptFor({ messages: input.messages, tools: toolUse?.tools }, run)
          : input.prompt;
      const order = orderFor(input, toolUse, settings.max_tokens);
      const inputs = presets[settings.preset](prompt, order, model);
      return readGeneration(await run.stream({ inputs, outputs }, settings.timeouts), {
        order,
        meter: run.meter('messages' in input ? 'chat' : 'text_completion'),
        opening: 'prompt' in input && input.echo ? prompt : '',
        tools: toolUse && new ToolCallReader(toolUse.forced.length > 0),
      });
    };
  },
};

function prompter({
  chat_template: template,
}: GenerateSettings): (conversation: Conversation, run: Run) => Promise<string> {
  if (!template) {
    return () => {
      throw new ConchError(
        'invalid_request',
        'This model has no chat_template in its settings, so it serves only /v1/completions.',
        { param: 'model' },
      );
    };
  }
  const render = compileTemplate(template);
  return (conversation, run) =>
    isShort(conversation)
      ? run.inline('encode', () => render(conversation))
      : run.inWorker('encode', (work) => work('renderChat', template, conversation));
}

function isShort({ messages, tools }: Conversation): boolean {
  return (
    !tools &&
    messages.length <= inline.messages &&
    JSON.stringify(messages).length <= inline.characters
  );
}
