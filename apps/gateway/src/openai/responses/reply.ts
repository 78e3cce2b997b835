import { randomUUID } from 'node:crypto';
import { errorReply, jsonObject } from '@conch/core/api';
import type { Finish } from '@conch/tasks/generate/generation';
import { z } from 'zod';
import { type ResponseRequest, responseRequest } from './request.ts';

const status = z.enum(['in_progress', 'completed', 'incomplete']);
const common = { id: z.string(), status };
const textPart = <Type extends string>(type: Type) =>
  z.object({ type: z.literal(type), text: z.string() });

const outputItem = z.discriminatedUnion('type', [
  z.object({
    ...common,
    type: z.literal('message'),
    role: z.literal('assistant'),
    content: z.array(textPart('output_text').extend({ annotations: z.array(z.never()) })),
  }),
  z.object({
    ...common,
    type: z.literal('reasoning'),
    summary: z.array(textPart('summary_text')).describe('All of the thinking, as in `content`.'),
    content: z.array(textPart('reasoning_text')),
  }),
  z.object({
    ...common,
    type: z.literal('function_call'),
    call_id: z.string(),
    name: z.string(),
    arguments: z.string(),
  }),
]);

export const responseReply = z.object({
  id: z.string(),
  object: z.literal('response'),
  created_at: z.int(),
  model: z.string(),
  status: z.enum([...status.options, 'failed']),
  output: z.array(outputItem),
  error: errorReply.shape.error.nullable().describe('Only in a stream that failed.'),
  incomplete_details: z.object({ reason: z.literal('max_output_tokens') }).nullable(),
  usage: z
    .object({
      input_tokens: z.int(),
      input_tokens_details: z.object({ cached_tokens: z.literal(0) }),
      output_tokens: z.int(),
      output_tokens_details: z.object({ reasoning_tokens: z.literal(0) }),
      total_tokens: z.int(),
    })
    .optional()
    .describe('Absent if the backend does not count tokens. The details are not counted.'),
  ...responseRequest.pick({
    instructions: true,
    previous_response_id: true,
    max_output_tokens: true,
    temperature: true,
    top_p: true,
    tools: true,
    tool_choice: true,
    parallel_tool_calls: true,
    text: true,
    reasoning: true,
  }).shape,
  metadata: jsonObject,
  store: z.boolean(),
});

export type ResponseReply = z.output<typeof responseReply>;
export type OutputItem = z.output<typeof outputItem>;

export function newId(prefix: string): string {
  return `${prefix}_${randomUUID().replaceAll('-', '')}`;
}

/** A response that has no output yet. */
export function startedReply(
  request: ResponseRequest,
  model: string,
  store: boolean,
): ResponseReply {
  return {
    id: newId('resp'),
    object: 'response',
    created_at: Math.floor(Date.now() / 1000),
    model,
    status: 'in_progress',
    output: [],
    error: null,
    incomplete_details: null,
    instructions: request.instructions ?? null,
    previous_response_id: request.previous_response_id ?? null,
    max_output_tokens: request.max_output_tokens ?? null,
    temperature: request.temperature ?? null,
    top_p: request.top_p ?? null,
    tools: request.tools ?? [],
    tool_choice: request.tool_choice ?? 'auto',
    parallel_tool_calls: request.parallel_tool_calls ?? true,
    text: { format: request.text?.format ?? { type: 'text' } },
    reasoning: { effort: request.reasoning?.effort ?? null },
    metadata: request.metadata ?? {},
    store,
  };
}

export function finishedReply(
  started: ResponseReply,
  output: OutputItem[],
  { reason, usage }: Finish,
): ResponseReply {
  const isCut = reason === 'length';
  return {
    ...started,
    status: isCut ? 'incomplete' : 'completed',
    output,
    incomplete_details: isCut ? { reason: 'max_output_tokens' } : null,
    usage: usage && {
      input_tokens: usage.prompt_tokens,
      input_tokens_details: { cached_tokens: 0 },
      output_tokens: usage.completion_tokens,
      output_tokens_details: { reasoning_tokens: 0 },
      total_tokens: usage.total_tokens,
    },
  };
}
