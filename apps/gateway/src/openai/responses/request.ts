import { jsonObject, tool } from '@conch/core/api';
import { chatRequest } from '@conch/tasks/generate/contract';
import { unsupported } from '@conch/tasks/generate/options';
import { z } from 'zod';

export const maxItems = 10_000;

const part = z.discriminatedUnion('type', [
  z.object({ type: z.literal(['input_text', 'output_text']), text: z.string() }),
  z.object({ type: z.literal('refusal'), refusal: z.string() }),
  z.object({
    type: z.literal('input_image'),
    file_id: unsupported(),
    image_url: z.string().describe('A data URL. Conch fetches nothing.'),
    detail: z.enum(['auto', 'low', 'high', 'original']).nullish(),
  }),
]);

const content = z.union([z.string(), z.array(part)], 'expected a string or parts');
const texts = z.array(z.object({ text: z.string() })).nullish();

/** One step of a conversation, with only the fields that reach the model. */
export const item = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('message'),
    role: z.enum(['user', 'assistant', 'system', 'developer']),
    content,
  }),
  z.object({ type: z.literal('reasoning'), summary: texts, content: texts }),
  z.object({
    type: z.literal('function_call'),
    call_id: z.string(),
    name: z.string(),
    arguments: z.string(),
  }),
  z.object({ type: z.literal('function_call_output'), call_id: z.string(), output: content }),
]);

const reference = z.object({ type: z.literal('item_reference'), id: z.string() });

/** A message and a reference may leave out their type. */
function withType(given: unknown): unknown {
  if (typeof given !== 'object' || given === null || ('type' in given && given.type)) return given;
  return { ...given, type: 'id' in given && !('role' in given) ? 'item_reference' : 'message' };
}

const inputItem = z.preprocess(
  withType,
  z.discriminatedUnion('type', [...item.options, reference]),
);

const functionTool = z.object({
  type: z.literal('function'),
  ...tool.shape.function.shape,
  defer_loading: unsupported(false),
});

const namedFunction = z.object({ type: z.literal('function'), name: z.string() });

const toolChoice = z.union(
  [
    z.enum(['none', 'auto', 'required']),
    z.discriminatedUnion('type', [
      namedFunction,
      z.object({
        type: z.literal('allowed_tools'),
        mode: z.enum(['auto', 'required']).default('auto'),
        tools: z.array(namedFunction).max(128),
      }),
    ]),
  ],
  'expected none, auto, required, a function or allowed_tools',
);

const textFormat = z.discriminatedUnion('type', [
  z.object({ type: z.literal(['text', 'json_object']) }),
  z.object({
    type: z.literal('json_schema'),
    name: z.string().nullish(),
    schema: jsonObject,
    strict: z.boolean().nullish(),
  }),
]);

/** An option of chat that has another name here. Ignoring it would change the answer. */
function renamed(name: string) {
  const advice = `On this route it is ${name}.`;
  return z
    .unknown()
    .refine((given) => given === null, advice)
    .optional()
    .describe(advice);
}

/** Chat's options hold here too. Keys that are not named are ignored. */
export const responseRequest = z.object({
  ...chatRequest.omit({ stream_options: true, verbosity: true }).shape,
  messages: renamed('input'),
  max_tokens: renamed('max_output_tokens'),
  max_completion_tokens: renamed('max_output_tokens'),
  response_format: renamed('text.format'),
  reasoning_effort: renamed('reasoning.effort'),
  n: unsupported(1),
  input: z
    .union([z.string(), z.array(inputItem).max(maxItems)], 'expected a string or a list of items')
    .nullish(),
  instructions: z.string().nullish().describe('A system message, for this response alone.'),
  previous_response_id: z.string().nullish().describe('A stored response to continue from.'),
  store: z.boolean().nullish().describe('`false` keeps nothing for later requests to refer to.'),
  max_output_tokens: chatRequest.shape.max_completion_tokens,
  tools: z.array(functionTool).max(128).nullish(),
  tool_choice: toolChoice.nullish(),
  text: z.object({ format: textFormat.nullish() }).nullish(),
  reasoning: z
    .object({
      effort: chatRequest.shape.reasoning_effort.describe(
        '`none` turns thinking off. Other levels turn it on, and reach a template that reads them.',
      ),
    })
    .nullish(),
  metadata: jsonObject.nullish().describe('Comes back in the reply.'),
  include: z
    .array(
      z.string().refine((name) => !name.endsWith('.logprobs'), 'Conch has no log probabilities'),
    )
    .nullish(),
  background: unsupported(false),
  conversation: unsupported(),
  prompt: unsupported(),
  context_management: unsupported([]),
  moderation: unsupported(),
});

export type ResponseRequest = z.output<typeof responseRequest>;
export type Item = z.output<typeof item>;
export type Content = z.output<typeof content>;
