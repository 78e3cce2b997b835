import { ConchError } from '@conch/core';
import type { Llama, LlamaContext, LlamaGrammar, LlamaModel, Token } from 'node-llama-cpp';
import { jsonGrammar } from './json-grammar.ts';
import { invalidSampling, parseSampling, type SamplingParams } from './sampling.ts';
import type { Prompt } from './vllm-tensors.ts';

export interface LoadedModel {
  llama: Llama;
  model: LlamaModel;
  context: LlamaContext;
}

/** A request that has been validated and tokenized. */
export interface PreparedRequest {
  prompt: Token[];
  /** The request's limit, or the room left in the context if that is less. */
  maxTokens: number;
  sampling: SamplingParams;
  grammar: LlamaGrammar | undefined;
}

/** Prefill is chunked, so that a long prompt delays neither other streams nor a cancellation. */
export const promptChunkTokens = 32;

/** Far above what text averages. It spares the thread from tokenizing megabytes to refuse them. */
const maxCharactersPerToken = 32;

export async function prepareRequest(
  { llama, model, context }: LoadedModel,
  request: Prompt,
): Promise<PreparedRequest> {
  const sampling = parseSampling(request.samplingParameters);
  const prompt = tokenize(model, request.text, context.contextSize);
  const room = context.contextSize - prompt.length;
  return {
    prompt,
    maxTokens: Math.min(sampling.max_tokens ?? room, room),
    sampling,
    grammar: await grammarFor(llama, sampling),
  };
}

function tokenize(model: LlamaModel, text: string, contextSize: number): Token[] {
  const tooLong = (size: string) =>
    new ConchError(
      'invalid_request',
      `The prompt has ${size}, which leaves no room for an answer within the maximum model ` +
        `length of ${contextSize} tokens`,
    );
  if (text.length > contextSize * maxCharactersPerToken) throw tooLong(`${text.length} characters`);

  const tokens = model.tokenize(text, true);
  const { bos, shouldPrependBosToken } = model.tokens;
  // Some chat templates write this token themselves.
  if (shouldPrependBosToken && bos !== null && tokens[0] !== bos) tokens.unshift(bos);
  if (tokens.length >= contextSize) throw tooLong(`${tokens.length} tokens`);
  if (tokens.length === 0) throw new ConchError('invalid_request', 'The prompt cannot be empty');
  return tokens;
}

async function grammarFor(
  llama: Llama,
  sampling: SamplingParams,
): Promise<LlamaGrammar | undefined> {
  const { json, json_object } = sampling.structured_outputs ?? {};
  const schema = json ?? (json_object ? { type: 'object' } : undefined);
  if (schema === undefined) return undefined;
  if (sampling.ignore_eos) throw invalidSampling('ignore_eos cannot go with structured_outputs');
  const grammar = jsonGrammar(schema);
  return llama.createGrammar({ grammar }).catch(() => {
    throw invalidSampling('the JSON schema is too large for llama.cpp, or is defined by itself');
  });
}
