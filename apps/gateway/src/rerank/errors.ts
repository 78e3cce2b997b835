import type { ConchError } from '@conch/core';
import { errorBody, errorReply } from '@conch/core/api';
import { z } from 'zod';

/** Cohere's clients read the first, and Jina's the second. */
const texts = { message: z.string(), detail: z.string() };
export const rerankError = errorReply.extend(texts);
export const teiError = z.object({ error: z.string(), error_type: z.string(), ...texts });

/**
 * An error for the clients of the rerank route at `url`, if that is one. It goes by the address
 * alone, since a key or a rate limit refuses a request before its body shows the dialect.
 */
export function rerankErrorAt(url: string, error: ConchError): object | undefined {
  const [path, version] = /^(\/v[12])?\/rerank\/?(?:\?|$)/.exec(url) ?? [];
  if (!path) return undefined;
  const { message } = error;
  const body = version ? errorBody(error) : { error: message, error_type: teiTypeOf(error) };
  return { ...body, message, detail: message };
}

function teiTypeOf({ status }: ConchError): string {
  if (status === 429) return 'Overloaded';
  if (status === 503) return 'Unhealthy';
  return status < 500 ? 'Validation' : 'Backend';
}
