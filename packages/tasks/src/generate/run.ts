import type { Model } from '@conch/backend';
import { ConchError, invalidParam, parseRequest, quote } from '@conch/core';
import type { TaskContext } from '@conch/pipeline';
import type { Proposal, Task } from '../task.ts';
import { callsFor } from './calls.ts';
import { ChatModel, type ChatPrompt } from './chat.ts';
import {
  chatRequest,
  completionRequest,
  contract,
  type GenerationRequest,
  promptOptions,
} from './contract.ts';
import { doubtsAbout } from './doubts.ts';
import { chat, completions, wholeReply } from './framing.ts';
import { type Generation, wholeAnswer, wholeAnswers } from './generation.ts';
import { guideFor } from './guide.ts';
import { checkTextModel } from './tensors.ts';

/** Takes one request at a time, and answers as soon as each choice's first token is there. */
const generate: Task<typeof contract, Generation, GenerationRequest, undefined> = {
  contract,

  prepare(settings, model) {
    checkTextModel(model, settings);
    const chatModel = settings.chat_template && new ChatModel(settings.chat_template, settings);

    const promptFor = (
      request: GenerationRequest,
      context: TaskContext,
    ): ChatPrompt | Promise<ChatPrompt> => {
      if (!('messages' in request)) {
        const guide = guideFor(request);
        return { text: request.prompt, images: [], guide, keepSpecialTokens: false, stops: [] };
      }
      if (chatModel) return chatModel.prompt(request, context);
      throw new ConchError(
        'invalid_request',
        'This model has no chat_template in its settings, so it serves only /v1/completions.',
        { param: 'model' },
      );
    };

    return {
      calls: async ([request]: [GenerationRequest], _options, context) =>
        callsFor(await promptFor(request, context), request, { model, settings, context }),
    };
  },

  answerer(model, options) {
    const usual = model.settings.chat_template ? 'chat' : 'completion';
    const { mode = usual, system } = parseRequest(promptOptions, options);
    if (system && mode !== 'chat') throw invalidParam('system', 'needs mode=chat.');
    parseRequest(contract.options.pick({ seed: true }), options);
    const opening = system ? [{ role: 'system', content: system }] : [];
    const requestFor = (content: unknown): GenerationRequest =>
      mode === 'chat'
        ? parseRequest(chatRequest, {
            ...options,
            messages: [...opening, { role: 'user', content }],
          })
        : parseRequest(completionRequest, { ...options, prompt: content });
    // So that a wrong option is refused once, and not in every row.
    requestFor('?');
    return async ([text], scope) => {
      const { answers } = await model.run([requestFor(text)], undefined, scope);
      const choices = await wholeAnswers(answers[0] as Generation);
      return [wholeReply(mode === 'chat' ? chat : completions, model.name, choices)];
    };
  },

  async trial(model, { backend, scope }) {
    const chats = model.settings.chat_template !== undefined;
    const brief = { max_tokens: 8, temperature: 0 };
    const request = chats
      ? chatRequest.parse({ messages: [{ role: 'user', content: 'Hello' }], ...brief })
      : completionRequest.parse({ prompt: 'Hello', ...brief });
    const { answers } = await model.run([request], undefined, scope);
    const { reasoning, text } = await wholeAnswer(answers[0] as Generation);
    return {
      outcome: `said ${quote(reasoning + text)}`,
      doubt:
        doubtsAbout(await backend.model(model.onServer), model.settings).join(' ') || undefined,
    };
  },

  propose: { rank: 10, from: asLanguageModel },
};
export default generate;

function asLanguageModel({ inputs }: Model): Proposal | undefined {
  const takes = (pattern: RegExp): boolean => inputs.some(({ name }) => pattern.test(name));
  const isVllm = takes(/^sampling_parameters$/);
  if (!isVllm && !takes(/^(sampling_param_)?max_tokens$/)) return undefined;
  return {
    settings: { task: 'generate', preset: isVllm ? 'vllm' : 'tensorrt-llm', reasoning: 'separate' },
    questions: [
      {
        text: 'Chat needs its template: chatml, llama3, a .jinja file or its tokenizer_config.json.',
        example: 'chat_template: chatml',
      },
    ],
  };
}
