import type { z } from 'zod';
import { ConchError } from './errors.ts';
import { nearest, quote } from './wording.ts';

export interface Mistake {
  path: readonly PropertyKey[];
  message: string;
}

/** Checks `input` against a schema and words each mistake the same way for settings and requests. */
export function check<Schema extends z.ZodType>(
  schema: Schema,
  input: unknown,
): { value: z.output<Schema> } | { mistakes: Mistake[] } {
  const result = schema.safeParse(input);
  if (result.success) return { value: result.data };

  // Only an error map sees which keys an object allows. It slows a parse, so it gets a second one.
  const allowedKeys = new Map<unknown, string[]>();
  const { error = result.error } = schema.safeParse(input, {
    reportInput: true,
    error: (issue) => {
      if (issue.code === 'unrecognized_keys') {
        allowedKeys.set(issue.keys, Object.keys((issue.inst as z.ZodObject).shape));
      }
      return undefined;
    },
  });
  return { mistakes: error.issues.flatMap((issue) => mistakesOf(issue, allowedKeys)) };
}

/** Checks a caller's input. The first mistake becomes a 400 that names its field. */
export function parseRequest<Schema extends z.ZodType>(
  schema: Schema,
  input: unknown,
): z.output<Schema> {
  const result = check(schema, input);
  if ('value' in result) return result.value;
  const { path, message } = result.mistakes[0] as Mistake;
  const param = formatPath(path) || undefined;
  throw new ConchError('invalid_request', `${param ?? 'The request'}: ${message}`, { param });
}

export function formatPath(path: readonly PropertyKey[]): string {
  return path
    .map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`))
    .join('')
    .replace(/^\./, '');
}

function mistakesOf(issue: z.core.$ZodIssue, allowedKeys: Map<unknown, string[]>): Mistake[] {
  const { path } = issue;
  if (issue.code === 'unrecognized_keys') {
    const allowed = allowedKeys.get(issue.keys) ?? [];
    return issue.keys.map((key) => ({
      path: [...path, key],
      message: `unknown key.${suggestion(key, allowed) || ` The keys here are ${allowed.join(', ')}.`}`,
    }));
  }
  if (issue.code === 'invalid_value')
    return [{ path, message: notAChoice(issue.input, issue.values) }];
  if (issue.code === 'invalid_union') {
    if (issue.discriminator && 'options' in issue && issue.options) {
      const given = (issue.input as Record<string, unknown>)[issue.discriminator];
      const slip =
        given === undefined && nearest(issue.discriminator, Object.keys(issue.input as object));
      if (!slip) return [{ path, message: notAChoice(given, issue.options) }];
      const message = `unknown key. Did you mean "${issue.discriminator}"?`;
      return [{ path: path.with(-1, slip), message }];
    }
    // When just one alternative has the input's type, its own mistakes say the most.
    const [meant, ...others] = issue.errors.filter((branch) => !branch.some(isWrongKind));
    if (meant && others.length === 0) {
      return meant.flatMap((inner) =>
        mistakesOf({ ...inner, path: [...path, ...inner.path] }, allowedKeys),
      );
    }
  }
  const expected = issue.message.replace(/^[A-Z][\w ]+: (?=expected)|, received \w+$/g, '');
  if (issue.code === 'custom') return [{ path, message: expected.replace(/(?<![.?])$/, '.') }];
  if (issue.input === undefined) return [{ path, message: `is missing; ${expected}.` }];
  return [{ path, message: `${expected}, but got ${quote(issue.input)}.` }];
}

function isWrongKind({ code, path }: z.core.$ZodIssue): boolean {
  return path.length === 0 && (code === 'invalid_type' || code === 'invalid_value');
}

function notAChoice(given: unknown, choices: readonly unknown[]): string {
  const names = choices.map(String);
  const expected = `expected ${names.length > 1 ? 'one of ' : ''}${names.join(', ')}`;
  if (given === undefined) return `is missing; ${expected}.`;
  return `${expected}, but got ${quote(given)}.${suggestion(String(given), names)}`;
}

function suggestion(word: string, candidates: readonly string[]): string {
  const match = nearest(word, candidates);
  return match ? ` Did you mean "${match}"?` : '';
}
