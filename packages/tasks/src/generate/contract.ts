import { chatMessage, tool, toolCall } from '@conch/core/api';
import { chatTemplateIn, count, taskSettings, timeoutMs } from '@conch/core/settings';
import { z } from 'zod';
import type { Contract } from '../contract.ts';
import { generationOptions, generationReply, unsupported } from './options.ts';

export const chatRequest = z.object({
  messages: z.array(chatMessage).min(1).max(10_000),
  ...generationOptions.shape,
  tools: z.array(tool).max(128).nullish(),
  tool_choice: z
    .union(
      [
        z.enum(['none', 'auto', 'required']),
        z.object({ function: z.object({ name: z.string() }) }),
      ],
      'expected none, auto, required or a function',
    )
    .nullish(),
  parallel_tool_calls: z.boolean().nullish(),
  top_logprobs: unsupported(0),
  functions: unsupported([]),
  function_call: unsupported('none'),
  modalities: unsupported(['text']),
  audio: unsupported(),
  reasoning_effort: unsupported('none'),
  verbosity: unsupported('medium'),
  web_search_options: unsupported(),
  chat_template_kwargs: unsupported({}),
});

export const chatReply = generationReply('chat.completion', {
  message: z.object({
    role: z.literal('assistant'),
    content: z.string().nullable(),
    tool_calls: z.array(toolCall).optional(),
  }),
});

export const completionRequest = z.object({
  prompt: z
    .union(
      [z.string().min(1), z.array(z.string().min(1)).length(1, 'expected one prompt a request')],
      'expected a string',
    )
    .transform((prompt) => String(prompt)),
  ...generationOptions.shape,
  echo: z.boolean().nullish().describe('Whether the answer starts with the prompt.'),
  suffix: unsupported(''),
});

export const completionReply = generationReply('text_completion', { text: z.string() });

/** How a batch's texts are put to a language model. */
export const promptOptions = z.object({
  mode: z
    .enum(['chat', 'completion'])
    .optional()
    .describe('A text is a user message or a bare prompt. `chat` if the model has a template.'),
  system: z.string().optional().describe('A system message to go before each text.'),
});

export const contract = {
  name: 'generate',
  url: import.meta.url,
  settings: (folder: string) =>
    taskSettings('generate', {
      preset: z.enum(['vllm', 'tensorrt-llm']).describe("The backend's tensor layout."),
      chat_template: chatTemplateIn(folder).optional(),
      max_tokens: count.default(1024).describe('The token limit of a request that names none.'),
      timeouts: z
        .strictObject({
          first_token: timeoutMs.prefault('60s').describe('The longest wait for the first token.'),
          silence: timeoutMs.prefault('30s').describe('The longest wait for each later one.'),
        })
        .prefault({}),
    }).omit({ cache: true }),
  input: 'text',
  options: z
    .object({ ...chatRequest.shape, ...completionRequest.shape, ...promptOptions.shape })
    .omit({ messages: true, prompt: true, stream: true, stream_options: true }),
  result: chatReply,
  cache: 'never',
  csv: {
    columns: ['output', 'finish_reason'],
    rows: ({
      choices,
    }: {
      choices: (Partial<ChatReply['choices'][number]> & { text?: string })[];
    }) => choices.map((choice) => ({ ...choice, output: choice.text ?? choice.message?.content })),
  },
  example: {
    path: '/v1/chat/completions',
    body: { messages: [{ role: 'user', content: 'Say hello.' }], max_tokens: 32 },
  },
} as const satisfies Contract;

export type ChatRequest = z.output<typeof chatRequest>;
export type CompletionRequest = z.output<typeof completionRequest>;
export type ChatReply = z.output<typeof chatReply>;

/** An event of a streamed chat. The one that carries `usage` has no choices. */
export interface ChatChunk extends Pick<ChatReply, 'id' | 'object' | 'created' | 'model'> {
  choices: {
    index: number;
    delta: {
      role?: 'assistant';
      content?: string;
      tool_calls?: (z.output<typeof toolCall> & { index: number })[];
    };
    finish_reason: ChatReply['choices'][number]['finish_reason'] | null;
  }[];
  usage?: ChatReply['usage'] | null;
}
