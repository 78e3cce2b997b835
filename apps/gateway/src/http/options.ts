import { ConchError, isTypo, parseRequest, quote } from '@conch/core';
import type { z } from 'zod';

/** Options that are read apart from a route's schema. */
const sharedOptions = ['format', 'download', 'model_name'];

/**
 * Checks a query's or a form's options. An unknown one is ignored, since other gateways' clients
 * send extras, unless it is a typo for a real one: that caller would get the default unawares.
 */
export function parseOptions<Schema extends z.ZodObject>(
  schema: Schema,
  given: object,
): z.output<Schema> {
  const known = [...Object.keys(schema.shape), ...sharedOptions];
  for (const param of Object.keys(given)) {
    const meant = !known.includes(param) && known.find((option) => isTypo(param, option));
    if (!meant) continue;
    const message = `There is no option ${quote(param)}. Did you mean "${meant}"?`;
    throw new ConchError('invalid_request', message, { param });
  }
  return parseRequest(schema, given);
}
