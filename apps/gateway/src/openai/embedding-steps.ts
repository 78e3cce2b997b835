import {
  type ConchError,
  invalidParam,
  parseObject,
  parseRequest,
  quote,
  withoutNulls,
} from '@conch/core';
import { stepsIn } from '@conch/pipeline/steps';
import type { EmbeddingOptions, EmbeddingReply } from '@conch/tasks/embed/contract';
import type { TextEmbedding } from '@conch/tasks/embed/run';
import { rawBytes } from '@conch/tensor';
import { jsonBytes } from '@conch/tensor/json';
import { decodeCl100k } from '@conch/text/embed';

type Input = { texts: string[] } | { tokenLists: Uint32Array[] };

const step = stepsIn(import.meta.url);
const light = { inlineSize: 32 * 1024, untimed: true };
export const readRequest = step('encode', read, light);
export const decodeTokens = step('encode', decodeCl100k);
export const writeReply = step('decode', write, light);

let contract: typeof import('@conch/tasks/embed/contract') | undefined;

/** Only checked values come back, so whatever else a large body holds stays in the worker. */
async function read(body: Uint8Array): Promise<{ options: EmbeddingOptions; input: Input }> {
  // Late, so that a worker that is never sent a large body does without zod.
  contract ??= await import('@conch/tasks/embed/contract');
  const { input, ...given } = withoutNulls(parseObject(body));
  const options = parseRequest(contract.embeddingOptions, given);
  return { options, input: readInput(input, contract.maxEmbeddingInputs) };
}

/** By hand, since a schema would try each of the four forms on millions of ids, and name none. */
function readInput(input: unknown, maxInputs: number): Input {
  if (typeof input === 'string') return { texts: [input] };
  if (!Array.isArray(input) || input.length === 0)
    throw unexpected('input', `a text, or a list of 1 to ${maxInputs}`, input);
  if (typeof input[0] === 'number') return { tokenLists: [readIds(input, 'input')] };
  if (input.length > maxInputs)
    throw invalidParam('input', `got ${input.length} texts, and a request may have ${maxInputs}.`);
  if (Array.isArray(input[0]))
    return { tokenLists: input.map((ids, index) => readIds(ids, `input[${index}]`)) };
  const stray = input.findIndex((text) => typeof text !== 'string');
  if (stray !== -1) throw unexpected(`input[${stray}]`, 'a text', input[stray]);
  return { texts: input };
}

function readIds(ids: unknown, param: string): Uint32Array {
  if (!Array.isArray(ids)) throw unexpected(param, 'a list of token ids', ids);
  const stray = ids.findIndex((id) => typeof id !== 'number' || id !== id >>> 0);
  if (stray !== -1) throw unexpected(`${param}[${stray}]`, 'a token id', ids[stray]);
  return Uint32Array.from(ids);
}

function unexpected(param: string, expected: string, given: unknown): ConchError {
  const message =
    given === undefined
      ? `is missing; expected ${expected}`
      : `expected ${expected}, but got ${quote(given)}`;
  return invalidParam(param, `${message}.`);
}

/** OpenAI's reply, as bytes. */
function write(
  embeddings: readonly TextEmbedding[],
  model: string,
  format: EmbeddingOptions['encoding_format'],
): Uint8Array {
  const tokens = embeddings.reduce((sum, embedding) => sum + embedding.tokens, 0);
  const usage = { prompt_tokens: tokens, total_tokens: tokens };
  const head: Omit<EmbeddingReply, 'data'> = { object: 'list', model, usage };
  const data = embeddings.map(({ vector, truncated }, index) => ({
    object: 'embedding',
    index,
    truncated: truncated || undefined,
    embedding: format === 'float' ? vector : Buffer.from(rawBytes(vector)).toString('base64'),
  }));
  return jsonBytes({ ...head, data });
}
