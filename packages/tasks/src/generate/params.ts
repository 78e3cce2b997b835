import type { Guide } from './guide.ts';
import type { GenerationOptions } from './options.ts';

/** Each sampling option, with the value at which it does nothing. */
const neutralSampling = {
  temperature: undefined,
  top_p: undefined,
  top_k: undefined,
  min_p: 0,
  presence_penalty: 0,
  frequency_penalty: 0,
  repetition_penalty: 1,
};

type Sampling = { [Option in keyof typeof neutralSampling]?: number };

/** What the model is given to continue, and what its answer's form asks of the backend. */
export interface Prompt {
  text: string;
  /** Files in base64. */
  images: string[];
  guide: Guide | undefined;
  /** Whether the answer's markers may be special tokens, which a backend would drop. */
  keepSpecialTokens: boolean;
  stops: string[];
}

/** What is asked of the backend for one choice, in words that are no one preset's. */
export interface Params extends Prompt {
  maxTokens: number;
  sampling: Sampling;
  seed: bigint | undefined;
  /** Whether the caller reads the answer as it comes. */
  stream: boolean;
}

export function paramsFor(
  prompt: Prompt,
  options: GenerationOptions,
  choice: number,
  defaultMaxTokens: number,
): Params {
  const sampling: Sampling = {};
  for (const option of Object.keys(neutralSampling) as (keyof Sampling)[]) {
    const value = options[option] ?? undefined;
    if (value !== undefined && value !== neutralSampling[option]) sampling[option] = value;
  }
  // OpenAI takes top_p 0 to mean the likeliest token alone, and the backends refuse it.
  if (sampling.top_p === 0) Object.assign(sampling, { top_p: 1, top_k: 1 });

  const limits = [options.max_completion_tokens, options.max_tokens];
  const seed = options.seed ?? undefined;
  return {
    ...prompt,
    stops: [options.stop ?? [], prompt.stops].flat().filter((stop) => stop !== ''),
    maxTokens: limits.find((limit) => limit && limit > 0) ?? defaultMaxTokens,
    sampling,
    // With one seed, all choices would be the same.
    seed: seed === undefined ? undefined : BigInt.asIntN(64, BigInt(seed) + BigInt(choice)),
    stream: options.stream ?? false,
  };
}
