import { IntList } from './int-list.ts';
import { loadTokenizer, type Tokenizer } from './load.ts';
import { mismatch } from './plan.ts';
import { fillTemplate, specialCount } from './template.ts';

export interface Tokenizing {
  /** The most tokens in a row, special ones included. */
  maxLength: number;
  /** Makes each text the second of a pair, after this one. */
  query?: string | undefined;
  /** Each text is first cut to this many tokens, which does not count as an excess. */
  maxTextLength?: number | undefined;
  /** The end at which tokens are dropped. Defaults to the right. */
  side?: 'left' | 'right' | undefined;
}

/** The rows lie end to end, since one array crosses between threads faster than hundreds do. */
interface Tokenized {
  /** Each holds an id and a type: see `idBits`. */
  tokens: Int32Array;
  lengths: number[];
  /** For each row that was cut, by its index: how far past the limit it went, in words for a message. */
  excesses: Map<number, string>;
  padId: number;
}

interface Encoded {
  ids: Int32Array;
  /** How many characters were read, if not all. */
  read: number | undefined;
}

/** Cutting a text can change the tokens of its last word, so this many must follow those kept. */
const safetyTokens = 128;

const tokens = new IntList();

/** No more of a text is ever read. Without it, megabytes of spaces would hold a worker for seconds. */
function characterLimit(maxLength: number): number {
  return 64 * maxLength;
}

/** All of a text that its tokens depend on. One character more than is read shows that there was more. */
export function readPart(text: string, { maxLength, side }: Tokenizing): string {
  return keep(text, characterLimit(maxLength) + 1, side);
}

/** A row for each text. One that was cut keeps all of its special tokens. */
export async function tokenizeTexts(
  path: string,
  texts: readonly string[],
  options: Tokenizing,
): Promise<Tokenized> {
  const tokenizer = await loadTokenizer(path);
  const { maxLength, maxTextLength = Number.POSITIVE_INFINITY, side } = options;
  const template = options.query === undefined ? tokenizer.single : tokenizer.pair;
  const special = specialCount(template);
  const room = maxLength - special;
  if (room <= 0)
    throw mismatch(
      `max_length is ${maxLength}, which leaves no room beside ${special} special tokens.`,
    );

  // Which of a pair is longer decides who gets an odd token, so a text is read as far as its query.
  const query =
    options.query === undefined
      ? undefined
      : encodeEnough(tokenizer, options.query, Number.POSITIVE_INFINITY, options);
  if (query) query.ids = query.ids.slice();
  const wanted = Math.max(maxLength, query?.ids.length ?? 0);
  const excesses = new Map<number, string>();
  tokens.length = 0;
  const lengths = texts.map((given, index) => {
    const found = encodeEnough(tokenizer, given, wanted, options);
    const text =
      found.ids.length > maxTextLength
        ? { ids: keep(found.ids, maxTextLength, side), read: undefined }
        : found;
    const excess = excessOf(text, query, special, maxLength);
    if (excess) excesses.set(index, excess);

    const [first, second] = longestFirst(query?.ids.length ?? 0, text.ids.length, room);
    const kept = keep(text.ids, second, side);
    const start = tokens.length;
    fillTemplate(template, query ? [keep(query.ids, first, side), kept] : [kept], tokens);
    return tokens.length - start;
  });
  return { tokens: tokens.view().slice(), lengths, excesses, padId: tokenizer.padId };
}

/** How many tokens each of a pair may keep. The longer gives way until both have half the room. */
function longestFirst(first: number, second: number, room: number): [number, number] {
  const shorter = Math.min(first, second, Math.floor(room / 2));
  return first > second ? [room - shorter, shorter] : [shorter, room - shorter];
}

function excessOf(
  { ids, read }: Encoded,
  query: Encoded | undefined,
  special: number,
  maxLength: number,
): string | undefined {
  const count = ids.length + (query?.ids.length ?? 0) + special;
  if (count > maxLength) {
    const where = read === undefined ? '' : ` in its first ${read} characters`;
    return `has ${count} tokens${where}${query ? ', with the query' : ''}, and the limit is ${maxLength}`;
  }
  const most = read ?? query?.read;
  if (most === undefined) return undefined;
  const whose = read === undefined ? 'has a query of' : 'has';
  return `${whose} over ${most} characters, the most that is read for ${maxLength} tokens`;
}

/** Reads ever longer parts, so that the work follows the model's limit and not the text's size. */
function encodeEnough(
  { encode }: Tokenizer,
  text: string,
  wanted: number,
  { maxLength, side }: Tokenizing,
): Encoded {
  const limit = characterLimit(maxLength);
  const enough = wanted + safetyTokens;
  for (let read = Math.min(8 * enough, limit); ; read = Math.min(4 * read, limit)) {
    const ids = encode(keep(text, read, side));
    if (read >= text.length) return { ids, read: undefined };
    if (ids.length > enough || read === limit) return { ids, read };
  }
}

function keep<Items extends string | Int32Array>(
  items: Items,
  count: number,
  side: Tokenizing['side'],
): Items {
  if (items.length <= count) return items;
  return (side === 'left' ? items.slice(items.length - count) : items.slice(0, count)) as Items;
}
