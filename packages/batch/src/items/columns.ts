import { ConchError, quote } from '@conch/core';

const textColumns = ['input', 'text', 'prompt'];

/** Names are equal if they differ only in case, spaces, dashes and underscores. */
export function normalizeName(name: string): string {
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_-]+/g, '');
}

/** The names that match `given`, or the defaults if it is undefined. An exact match wins. */
export function matchingNames(
  names: string[],
  given: string | undefined,
  defaults = textColumns,
): string[] {
  const exact = names.filter((name) => name === given);
  const wanted = given === undefined ? defaults : [normalizeName(given)];
  return exact.length > 0 ? exact : names.filter((name) => wanted.includes(normalizeName(name)));
}

/** `table` names the format, as in "CSV". */
export function ambiguousColumn(table: string, matches: string[]): ConchError {
  const message = `The ${table} has more than one column that could hold the input: ${quote(matches)}. Give ?column= a name that only one has.`;
  return new ConchError('invalid_request', message, { param: 'column' });
}
