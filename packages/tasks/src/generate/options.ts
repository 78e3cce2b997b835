import { quote } from '@conch/core';
import { fraction, jsonObject, modelName } from '@conch/core/api';
import { z } from 'zod';

const tokenLimit = z
  .int()
  .min(1)
  .max(2 ** 31 - 1)
  .nullish();
const maxTokens = tokenLimit.or(z.literal(-1));
const penalty = z.number().min(-2).max(2).nullish();
const stop = z.string().max(1000);

/** An option that would change the answer. It may be sent only with a value that changes nothing. */
export function unsupported(...neutral: unknown[]) {
  const allowed = neutral.map((value) => JSON.stringify(value));
  const advice = allowed[0] ? `Leave it out, or send ${allowed[0]}` : 'Leave it out';
  return z
    .unknown()
    .refine(
      (given) => given === null || allowed.includes(quote(given)),
      `Conch cannot honour this option. ${advice}`,
    )
    .optional()
    .describe(`Not supported. ${advice}.`);
}

const responseFormat = z.discriminatedUnion('type', [
  z.object({ type: z.literal('text') }),
  z.object({ type: z.literal('json_object') }),
  z.object({
    type: z.literal('json_schema'),
    json_schema: z.object({ schema: jsonObject.nullish() }),
  }),
]);

/** What chat and completions share. Keys that are not named here are ignored. */
export const generationOptions = z.object({
  model: modelName,
  stream: z.boolean().nullish(),
  stream_options: z.object({ include_usage: z.boolean().nullish() }).nullish(),
  max_completion_tokens: maxTokens.describe("Left out or -1, the model's `max_tokens` setting."),
  max_tokens: maxTokens.describe('The older name of max_completion_tokens.'),
  temperature: z.number().min(0).max(2).nullish(),
  top_p: fraction.nullish(),
  top_k: tokenLimit.or(z.literal([0, -1])),
  min_p: fraction.nullish(),
  presence_penalty: penalty,
  frequency_penalty: penalty,
  repetition_penalty: z.number().positive().nullish(),
  seed: z
    .number()
    .refine(Number.isInteger, 'expected an integer')
    .meta({ type: 'integer' })
    .nullish()
    .describe('Of 64 signed bits.'),
  stop: z.union([stop, z.array(stop).max(16)], 'expected a string or a list of them').nullish(),
  response_format: responseFormat.nullish(),
  n: z.int().min(1).max(8).nullish().describe('How many choices to generate.'),
  best_of: unsupported(1),
  logprobs: unsupported(false),
  logit_bias: unsupported({}),
  // vLLM's own server takes these, so its clients send them.
  min_tokens: unsupported(0),
  ignore_eos: unsupported(false),
  stop_token_ids: unsupported([]),
  bad_words: unsupported([]),
  allowed_token_ids: unsupported(),
  include_stop_str_in_output: unsupported(false),
  skip_special_tokens: unsupported(true),
  truncate_prompt_tokens: unsupported(),
  prompt_logprobs: unsupported(),
  lora_name: unsupported(),
  use_beam_search: unsupported(false),
  structured_outputs: unsupported(),
  guided_json: unsupported(),
  guided_regex: unsupported(),
  guided_choice: unsupported(),
  guided_grammar: unsupported(),
});

const finishReason = z.enum(['stop', 'length', 'tool_calls']);

const tokenUsage = z.object({
  prompt_tokens: z.int(),
  completion_tokens: z.int(),
  total_tokens: z.int(),
});

export function generationReply<Choice extends z.ZodRawShape>(object: string, choice: Choice) {
  return z.object({
    id: z.string(),
    object: z.literal(object),
    created: z.int(),
    model: z.string(),
    choices: z.array(
      z.object({ index: z.int(), ...choice, logprobs: z.null(), finish_reason: finishReason }),
    ),
    usage: tokenUsage.optional().describe('Absent if the backend does not count tokens.'),
  });
}

/** A seed above 2^53 is exact only as a bigint. */
export type WithExactSeed<T> = Omit<T, 'seed'> & { seed?: number | bigint | null | undefined };

export type GenerationOptions = WithExactSeed<z.output<typeof generationOptions>>;
export type FinishReason = z.output<typeof finishReason>;
export type TokenUsage = z.output<typeof tokenUsage>;
