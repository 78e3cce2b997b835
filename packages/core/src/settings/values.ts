import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { z } from 'zod';
import { messageOf } from '../errors.ts';
import { parseBytes, parseDuration } from '../units.ts';
import { quote } from '../wording.ts';

/** Text that `parse` turns into a value, or refuses with undefined. */
export function parsed<T>(expected: string, parse: (text: string) => T | undefined) {
  return z.union([z.string(), z.number()], `expected ${expected}`).transform((input, context) => {
    const value = parse(String(input));
    if (value === undefined) context.addIssue(`expected ${expected}, but got ${quote(input)}`);
    return value as T;
  });
}

export const byteCount = parsed('a size such as 50MB', (text) => parseBytes(text) || undefined);

export const durationMs = parsed(
  'a duration such as 30s or 250ms',
  (text) => parseDuration(text) || undefined,
);

/** A timer set further off than 2^31 ms would fire at once. */
export const timeoutMs = durationMs.pipe(z.number().max(24 * 864e5, 'expected at most 24d'));

export const count = z.int('expected a whole number').min(1, 'expected 1 or more');

export const hostAndPort = parsed('HOST:PORT, such as 127.0.0.1:8001', (text) => {
  const [, port] = /^(?:[\w.-]+|\[[\da-f:.]+\]):(\d{1,5})$/i.exec(text) ?? [];
  return Number(port) >= 1 && Number(port) <= 65_535 ? text : undefined;
});

/** A path, taken from the settings file's folder. */
export function pathIn(folder: string) {
  return z
    .string()
    .min(1)
    .transform((path) => resolve(folder, path));
}

/** The same, for a file that has to be there. */
export function fileIn(folder: string) {
  return pathIn(folder).refine(existsSync, { error: ({ input }) => `${input} does not exist` });
}

/** Makes a transform of a function that throws, so that its error gets a line and a key. */
export function reporting<In, Out>(read: (input: In) => Out) {
  return (input: In, context: z.RefinementCtx): Out => {
    try {
      return read(input);
    } catch (error) {
      context.addIssue(messageOf(error));
      return z.NEVER;
    }
  };
}
