import { ConchClientError } from './error.ts';

export type DeepPartial<Value> = Value extends readonly (infer Item)[]
  ? DeepPartial<Item>[]
  : Value extends object
    ? { [Key in keyof Value]?: DeepPartial<Value[Key]> }
    : Value;

export interface PartialJsonOptions {
  /** Whether a string shows while it is being written, or only once it is whole. Default: include. */
  unfinishedStrings?: 'include' | 'omit';
}

/**
 * Reads JSON that arrives in pieces, and yields a new value whenever it has grown. Nothing that was
 * shown is taken back, so a number waits for its last digit. The last value is the whole one.
 */
export async function* partialJson<Value = unknown>(
  pieces: AsyncIterable<string>,
  { unfinishedStrings = 'include' }: PartialJsonOptions = {},
): AsyncGenerator<DeepPartial<Value>> {
  let text = '';
  let shown = '';
  for await (const piece of pieces) {
    text += piece;
    const closed = close(text, unfinishedStrings === 'include');
    if (closed === '') continue;
    const value = parse<DeepPartial<Value>>(closed);
    const compact = JSON.stringify(value);
    if (compact !== shown) yield value;
    shown = compact;
  }
  const whole = parse<DeepPartial<Value>>(text);
  // Only a number that stands alone is still to be shown.
  if (shown === '') yield whole;
}

/** Punctuation, a whole string, or a number or word that can grow no further. */
const tokens = /\s*([[\]{},:]|"[^"\\]*(?:\\.[^"\\]*)*"|true|false|null|[-+.\deE]+(?=[\s,\]}]))/gy;
/** An open string, as far as its last whole escape. */
const openString = /^\s*"[^"\\]*(?:\\(?:u[\da-fA-F]{4}|[^u])[^"\\]*)*/;
/** The first half of a surrogate pair, raw or escaped. An even run of backslashes escapes nothing. */
const halfCharacter = /(?:[\ud800-\udbff]|(?<=(?<!\\)(?:\\\\)*)\\u[dD][89abAB][\da-fA-F]{2})$/;

/**
 * Cuts the start of a JSON text back to its last value, and closes what is open there. Only the
 * structure is followed here: JSON.parse judges the result.
 */
function close(text: string, includeOpenString: boolean): string {
  let closers = '';
  let atKey = false;
  let scanned = 0;
  let kept = 0;
  for (const [spaced, token] of text.matchAll(tokens)) {
    scanned += spaced.length;
    if (token === '{') closers = `}${closers}`;
    else if (token === '[') closers = `]${closers}`;
    else if (token === '}' || token === ']') closers = closers.slice(1);

    const isKey = atKey && token !== '}';
    if (!isKey && token !== ',' && token !== ':') kept = scanned;
    atKey = closers[0] === '}' && (token === '{' || token === ',');
  }
  const open = includeOpenString && !atKey && openString.exec(text.slice(scanned))?.[0];
  if (open) return `${text.slice(0, scanned)}${open.replace(halfCharacter, '')}"${closers}`;
  return text.slice(0, kept) + closers;
}

function parse<Value>(text: string): Value {
  try {
    return JSON.parse(text);
  } catch (cause) {
    const message = `The answer is not JSON, or the token limit cut it off: ${(cause as Error).message}`;
    throw new ConchClientError('invalid_json', message, { cause });
  }
}
