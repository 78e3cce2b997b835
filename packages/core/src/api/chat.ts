import { z } from 'zod';
import { generationOptions, generationReply, jsonObject, unsupported } from './generation.ts';

const textPart = z.object({ type: z.literal('text'), text: z.string() });

const toolCall = z.object({
  id: z.string(),
  type: z.literal('function').default('function'),
  function: z.object({ name: z.string(), arguments: z.string() }),
});

const message = z
  .object({
    role: z.enum(['system', 'developer', 'user', 'assistant', 'tool']),
    content: z.union([z.string(), z.array(textPart)], 'expected a string or text parts').nullish(),
    name: z.string().nullish(),
    tool_calls: z.array(toolCall).nullish(),
    tool_call_id: z.string().nullish(),
  })
  .refine(({ role, content }) => role === 'assistant' || (content ?? null) !== null, {
    path: ['content'],
    message: 'is missing; expected a string or text parts',
  });

const tool = z.object({
  type: z.literal('function'),
  function: z.object({
    name: z.string().min(1),
    description: z.string().nullish(),
    parameters: jsonObject.nullish(),
  }),
});

export const chatRequest = z.object({
  messages: z.array(message).min(1).max(10_000),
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

export const modelEntry = z.object({
  id: z.string(),
  object: z.literal('model'),
  created: z.int().describe('When this gateway started.'),
  owned_by: z.string(),
  task: z.string(),
});

export const modelList = z.object({ object: z.literal('list'), data: z.array(modelEntry) });

export type ChatMessage = z.output<typeof message>;
export type Tool = z.output<typeof tool>;
export type ChatRequest = z.output<typeof chatRequest>;
export type CompletionRequest = z.output<typeof completionRequest>;
export type ModelEntry = z.output<typeof modelEntry>;
export type ModelList = z.output<typeof modelList>;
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
