import { ConchError, parseRequest, quote } from '@conch/core';
import type { EmbeddingOptions } from '@conch/core/api';
import { parseObject } from './json-object.ts';

type Input = { texts: string[] } | { tokenLists: Uint32Array[] };

let schemas: typeof import('@conch/core/api') | undefined;

/** Late, so that a worker that is never sent a large body does without zod. */
async function loadSchemas(): Promise<NonNullable<typeof schemas>> {
  schemas ??= await import('@conch/core/api');
  return schemas;
}

/** Only checked values come back, so whatever else a large body holds stays in the worker. */
export async function readEmbeddingRequest(body: Uint8Array): Promise<EmbeddingOptions & Input> {
  const { embeddingOptions, maxEmbeddingInputs } = await loadSchemas();
  const { input, ...given } = withoutNulls(parseObject(body));
  return { ...parseRequest(embeddingOptions, given), ...readInput(input, maxEmbeddingInputs) };
}

/** OpenProcessor's clients put options in the query or in the body. The body's win. */
export async function readEmbedTextRequest(body: Uint8Array, query: object) {
  const { embedTextRequest } = await loadSchemas();
  const { model_name, ...given } = withoutNulls({ ...query, ...withoutNulls(parseObject(body)) });
  return parseRequest(embedTextRequest, { model: model_name, ...given });
}

/** Python sends null for an option that is left out. */
function withoutNulls(fields: object): Record<string, unknown> {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== null));
}

/** By hand, since a schema would try each of the four forms on millions of ids, and name none. */
function readInput(input: unknown, maxInputs: number): Input {
  if (typeof input === 'string') return { texts: [input] };
  if (!Array.isArray(input) || input.length === 0)
    throw unexpected('input', `a text, or a list of 1 to ${maxInputs}`, input);
  if (typeof input[0] === 'number') return { tokenLists: [readIds(input, 'input')] };
  if (input.length > maxInputs) {
    throw new ConchError(
      'invalid_request',
      `input: got ${input.length} texts, and a request may have ${maxInputs}.`,
      { param: 'input' },
    );
  }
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
  return new ConchError('invalid_request', `${param}: ${message}.`, { param });
}
