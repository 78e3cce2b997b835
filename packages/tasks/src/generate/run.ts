import type { Model, Responses } from '@conch/backend';
import { ConchError, parseRequest, quote } from '@conch/core';
import type { TaskContext } from '@conch/pipeline';
import { type Conversation, compileTemplate, ToolCallReader } from '@conch/text/chat';
import type { Proposal, Task } from '../task.ts';
import {
  type ChatRequest,
  type CompletionRequest,
  chatRequest,
  completionRequest,
  contract,
  promptOptions,
} from './contract.ts';
import { chat, completions, wholeReply } from './framing.ts';
import { type Generation, readGeneration, wholeAnswer } from './generation.ts';
import { paramsFor, toolUseOf } from './params.ts';
import { render } from './steps.ts';
import { tensorrtLlmInputs } from './tensorrt-llm.ts';
import { checkTextModel, outputsToRead } from './tensors.ts';
import { vllmInputs } from './vllm.ts';

type Request = ChatRequest | CompletionRequest;

const presets = { vllm: vllmInputs, 'tensorrt-llm': tensorrtLlmInputs };

/** Takes one request at a time, and answers as soon as its first token is there. */
const generate: Task<typeof contract, Generation, Request, undefined> = {
  contract,

  prepare(settings, model) {
    const { preset, chat_template: template, timeouts } = settings;
    checkTextModel(model, preset);
    const outputs = outputsToRead(model);
    // So that a template that does not parse is named at the start.
    if (template) compileTemplate(template);

    const promptFor = (conversation: Conversation, context: TaskContext): Promise<string> => {
      if (template) return context.step(render, [template, conversation], sizeOf(conversation));
      throw new ConchError(
        'invalid_request',
        'This model has no chat_template in its settings, so it serves only /v1/completions.',
        { param: 'model' },
      );
    };

    return {
      async calls([request]: [Request], _options, context) {
        const toolUse = 'messages' in request ? toolUseOf(request) : undefined;
        const prompt =
          'messages' in request
            ? await promptFor({ messages: request.messages, tools: toolUse?.tools }, context)
            : request.prompt;
        const params = paramsFor(request, toolUse, settings.max_tokens);
        return [
          {
            inputs: presets[preset](prompt, params, model),
            outputs,
            timeouts,
            decode: (responses: Responses) =>
              readGeneration(responses, {
                params,
                meter: context.meter('messages' in request ? 'chat' : 'text_completion'),
                opening: 'prompt' in request && request.echo ? prompt : '',
                tools: toolUse && new ToolCallReader(toolUse.forced.length > 0),
              }),
          },
        ];
      },
    };
  },

  answerer(model, options) {
    const usual = model.settings.chat_template ? 'chat' : 'completion';
    const { mode = usual, system } = parseRequest(promptOptions, options);
    if (system && mode !== 'chat')
      throw new ConchError('invalid_request', 'system: needs mode=chat.', { param: 'system' });
    const opening = system ? [{ role: 'system', content: system }] : [];
    const requestFor = (content: unknown): Request =>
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
      const answer = await wholeAnswer(answers[0] as Generation);
      return [wholeReply(mode === 'chat' ? chat : completions, model.name, answer)];
    };
  },

  async trial(model, { scope }) {
    const chats = model.settings.chat_template !== undefined;
    const brief = { max_tokens: 8, temperature: 0 };
    const request = chats
      ? chatRequest.parse({ messages: [{ role: 'user', content: 'Hello' }], ...brief })
      : completionRequest.parse({ prompt: 'Hello', ...brief });
    const { answers } = await model.run([request], undefined, scope);
    return {
      outcome: `said ${quote((await wholeAnswer(answers[0] as Generation)).text)}`,
      doubt: chats ? undefined : 'It serves only /v1/completions until you set its chat_template.',
    };
  },

  propose: { rank: 10, from: asLanguageModel },
};
export default generate;

/** Tools and long histories are slow to render, however few characters they have. */
function sizeOf({ messages, tools }: Conversation): number | undefined {
  return tools || messages.length > 8 ? undefined : JSON.stringify(messages).length;
}

function asLanguageModel({ inputs }: Model): Proposal | undefined {
  const takes = (pattern: RegExp): boolean => inputs.some(({ name }) => pattern.test(name));
  const isVllm = takes(/^sampling_parameters$/);
  if (!isVllm && !takes(/^(sampling_param_)?max_tokens$/)) return undefined;
  return {
    settings: { task: 'generate', preset: isVllm ? 'vllm' : 'tensorrt-llm' },
    questions: [
      {
        text: 'Chat needs its template: chatml, llama3, a .jinja file or its tokenizer_config.json.',
        example: 'chat_template: chatml',
      },
    ],
  };
}
