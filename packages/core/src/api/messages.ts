// The parts of a conversation, which chat templates read.
import { z } from 'zod';

/** JSON.parse reads deeper nesting than a template, a worker or JSON.stringify can take. */
const maxNesting = 128;

export const jsonObject = z
  .record(z.string(), z.unknown())
  .refine((given) => nestsWithin(given, maxNesting), `is nested more than ${maxNesting} deep`);

function nestsWithin(value: unknown, levels: number): boolean {
  if (typeof value !== 'object' || value === null) return true;
  return levels > 0 && Object.values(value).every((inner) => nestsWithin(inner, levels - 1));
}

const contentPart = z.discriminatedUnion('type', [
  z.object({ type: z.literal('text'), text: z.string() }),
  z.object({ type: z.literal('refusal'), refusal: z.string() }),
  z.object({
    type: z.literal('image_url'),
    image_url: z.object({
      url: z.string().describe('A data URL. Conch fetches nothing.'),
      detail: z.enum(['auto', 'low', 'high', 'original']).nullish(),
    }),
  }),
]);

export const toolCall = z.object({
  id: z.string(),
  type: z.literal('function').default('function'),
  function: z.object({ name: z.string(), arguments: z.string() }),
});

export const chatMessage = z
  .object({
    role: z.enum(['system', 'developer', 'user', 'assistant', 'tool']),
    content: z.union([z.string(), z.array(contentPart)], 'expected a string or parts').nullish(),
    reasoning_content: z.string().nullish(),
    reasoning: z.string().nullish().catch(undefined).describe("vLLM's name for reasoning_content."),
    refusal: z.string().nullish(),
    name: z.string().nullish(),
    tool_calls: z.array(toolCall).nullish(),
    tool_call_id: z.string().nullish(),
  })
  .refine(({ role, content }) => role === 'assistant' || (content ?? null) !== null, {
    path: ['content'],
    message: 'is missing; expected a string or parts',
  });

export const tool = z.object({
  type: z.literal('function'),
  function: z.object({
    name: z.string().min(1),
    description: z.string().nullish(),
    parameters: jsonObject.nullish(),
    strict: z.boolean().nullish().describe('A call that does not fit `parameters` is an error.'),
  }),
});

const named = z.object({ name: z.string() });

export const toolChoice = z.union(
  [
    z.enum(['none', 'auto', 'required']),
    z.object({ function: named }),
    z.object({
      type: z.literal('allowed_tools'),
      allowed_tools: z.object({
        mode: z.enum(['auto', 'required']),
        tools: z.array(z.object({ function: named })).max(128),
      }),
    }),
  ],
  'expected none, auto, required, a function or allowed_tools',
);

export type ChatMessage = z.output<typeof chatMessage>;

export interface Tool extends z.output<typeof tool> {
  /** The parameters as the caller wrote them, where 1.0 is not yet 1. */
  parametersJson?: string | undefined;
}
