import { chatMessage, jsonObject, type Tool, tool, toolCall, toolChoice } from '@conch/core/api';
import { chatTemplateIn, count, taskSettings, timeoutMs } from '@conch/core/settings';
import { z } from 'zod';
import type { Contract, SettingsOf } from '../contract.ts';
import { generationOptions, generationReply, unsupported, type WithExactSeed } from './options.ts';

export const chatRequest = z.object({
  messages: z.array(chatMessage).min(1).max(10_000),
  ...generationOptions.shape,
  tools: z.array(tool).max(128).nullish(),
  tool_choice: toolChoice.nullish(),
  parallel_tool_calls: z.boolean().nullish(),
  reasoning_effort: z
    .enum(['none', 'minimal', 'low', 'medium', 'high', 'xhigh', 'max'])
    .nullish()
    .describe('`none` turns thinking off. Other levels need a template that reads them.'),
  chat_template_kwargs: jsonObject.nullish().describe("Variables for the model's template."),
  top_logprobs: unsupported(0),
  functions: unsupported([]),
  function_call: unsupported('none'),
  modalities: unsupported(['text']),
  audio: unsupported(),
  verbosity: unsupported('medium'),
  web_search_options: unsupported(),
  continue_final_message: unsupported(false),
  add_generation_prompt: unsupported(true),
  chat_template: unsupported(),
  documents: unsupported([]),
});

export const chatReply = generationReply('chat.completion', {
  message: z.object({
    role: z.literal('assistant'),
    content: z.string().nullable(),
    reasoning_content: z.string().optional().describe('With `reasoning: separate`, its thinking.'),
    refusal: z.null(),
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

/** A batch's options are parsed and stored as JavaScript's numbers. */
const exactSeed = z.int().nullish();

export const contract = {
  name: 'generate',
  url: import.meta.url,
  settings: (folder: string) =>
    taskSettings('generate', {
      preset: z.enum(['vllm', 'tensorrt-llm']).describe("The backend's tensor layout."),
      chat_template: chatTemplateIn(folder).optional(),
      reasoning: z
        .enum(['inline', 'separate'])
        .default('inline')
        .describe('Whether thinking stays in `content` or goes to `reasoning_content`.'),
      tool_format: z
        .enum(['hermes', 'llama3', 'mistral', 'qwen3-coder', 'glm', 'gemma4', 'gpt-oss'])
        .optional()
        .describe('How the model writes a call. Unset, its template shows that.'),
      images: z
        .boolean()
        .optional()
        .describe('Whether it takes images. Unset, its template shows that.'),
      adds_bos: z
        .boolean()
        .optional()
        .describe("Whether the backend's tokenizer adds the BOS token. Unset, its files say."),
      end_id: z.int().min(0).optional().describe('The token that ends a turn, if that is not EOS.'),
      lora_name: z.string().min(1).optional().describe("An adapter in vLLM's multi_lora.json."),
      keeps_special_tokens: z
        .boolean()
        .optional()
        .describe('Whether TensorRT-LLM has been set to leave special tokens in its text.'),
      max_tokens: count.default(1024).describe('The token limit of a request that names none.'),
      timeouts: z
        .strictObject({
          first_token: timeoutMs.prefault('60s').describe('The longest wait for the first token.'),
          silence: timeoutMs.prefault('30s').describe('The longest wait for each later one.'),
          answer: timeoutMs
            .prefault('10m')
            .describe('The longest wait for an answer that comes in one piece.'),
        })
        .prefault({}),
    }).omit({ cache: true }),
  input: 'text',
  options: z
    .object({ ...chatRequest.shape, ...completionRequest.shape, ...promptOptions.shape })
    .omit({ messages: true, prompt: true, stream: true, stream_options: true })
    .extend({ seed: exactSeed }),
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

export type GenerateSettings = SettingsOf<typeof contract>;
export type ChatRequest = z.output<typeof chatRequest>;
/** A chat as the task takes it, with the numbers that only the body's own text has. */
export type ChatInput = WithExactSeed<Omit<ChatRequest, 'tools'>> & {
  tools?: Tool[] | null | undefined;
};
export type GenerationRequest = ChatInput | WithExactSeed<z.output<typeof completionRequest>>;
export type ChatReply = z.output<typeof chatReply>;

/** An event of a streamed chat. The one that carries `usage` has no choices. */
export interface ChatChunk extends Pick<ChatReply, 'id' | 'object' | 'created' | 'model'> {
  choices: {
    index: number;
    delta: {
      role?: 'assistant';
      content?: string;
      reasoning_content?: string;
      tool_calls?: (z.output<typeof toolCall> & { index: number })[];
    };
    finish_reason: ChatReply['choices'][number]['finish_reason'] | null;
  }[];
  usage?: ChatReply['usage'] | null;
}
