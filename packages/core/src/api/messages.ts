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

const textPart = z.object({ type: z.literal('text'), text: z.string() });

export const toolCall = z.object({
  id: z.string(),
  type: z.literal('function').default('function'),
  function: z.object({ name: z.string(), arguments: z.string() }),
});

export const chatMessage = z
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

export const tool = z.object({
  type: z.literal('function'),
  function: z.object({
    name: z.string().min(1),
    description: z.string().nullish(),
    parameters: jsonObject.nullish(),
  }),
});

export type ChatMessage = z.output<typeof chatMessage>;
export type Tool = z.output<typeof tool>;
