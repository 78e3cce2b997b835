import { ConchError, messageOf } from '@conch/core';
import { z } from 'zod';

const jsonText = z.string().transform((text, context): unknown => {
  try {
    return JSON.parse(text);
  } catch (error) {
    context.addIssue(`not JSON (${messageOf(error)})`);
    return z.NEVER;
  }
});

const structuredOutputs = z.strictObject({
  json: z.union([jsonText, z.record(z.string(), z.unknown())]).optional(),
  json_object: z.boolean().optional(),
});

const penalty = z.number().min(-2).max(2).default(0);

/** vLLM's keys, ranges and defaults. A key that is missing here is refused, never ignored. */
const samplingParameters = z.strictObject({
  n: z.literal(1).optional(),
  max_tokens: z.int().min(1).nullable().default(16),
  temperature: z.number().min(0).default(1),
  top_p: z.number().gt(0).max(1).default(1),
  top_k: z.int32().min(-1).default(0),
  min_p: z.number().min(0).max(1).default(0),
  seed: z.number().refine(Number.isInteger, 'expected an integer').nullish(),
  stop: z.union([z.string().min(1), z.array(z.string().min(1))]).nullish(),
  stop_token_ids: z.array(z.int()).nullish(),
  ignore_eos: z.boolean().default(false),
  skip_special_tokens: z.boolean().default(true),
  // llama.cpp puts none there.
  spaces_between_special_tokens: z.literal(false).optional(),
  presence_penalty: penalty,
  frequency_penalty: penalty,
  repetition_penalty: z.number().gt(0).default(1),
  structured_outputs: jsonText.pipe(structuredOutputs).optional(),
});

export type SamplingParams = z.output<typeof samplingParameters>;

export function parseSampling(json: string): SamplingParams {
  const { data, error } = jsonText.pipe(samplingParameters).safeParse(json);
  if (data) return { ...data, seed: shortSeed(data.seed, json) };
  throw invalidSampling(listIssues(error));
}

/** JSON.parse rounds a 64-bit seed, which would give its neighbours the same answer. */
function shortSeed(seed: number | null | undefined, json: string): number | null | undefined {
  if (!seed || Number.isSafeInteger(seed)) return seed;
  const [, digits = seed] = /"seed"\s*:\s*(-?\d+)\s*[,}]/.exec(json) ?? [];
  return Number(BigInt(digits) % BigInt(Number.MAX_SAFE_INTEGER));
}

export function listIssues({ issues }: z.ZodError): string {
  return issues.map(({ path, message }) => [...path, message].join(': ')).join('; ');
}

export function invalidSampling(problem: string): ConchError {
  return new ConchError('invalid_request', `Invalid sampling_parameters: ${problem}`);
}
