// The library is slow, and most of any text is words that it has met before.

export type Encode = (text: string) => number[];

/** A normalizer or a pre-tokenizer in a tokenizer.json. */
interface Component {
  type: string;
  normalizers?: Component[];
  pretokenizers?: Component[];
  pattern?: { Regex?: string };
  use_regex?: boolean;
  split?: boolean;
  prepend_scheme?: string;
  add_prefix_space?: boolean;
}

interface TokenizerFile {
  normalizer: Component | null;
  pre_tokenizer: Component | null;
  added_tokens: { content: string; rstrip?: boolean }[];
}

const maxWords = 50_000;
const longestWord = 32;

/** Latin, Greek and Cyrillic letters, and digits: no normalizer makes a space of any. */
const letter = 'A-Za-z\\d\u00c0-\u024f\u0391-\u03c9\u0400-\u045f';
const beforeLoneSpace = new RegExp(`(?<=[!-~${letter}])(?= [${letter}])`);
const mayCrossSpace = new RegExp(`^ ?[${letter}]|\\S | \\S`);

/** True if a lone space before a letter always begins a token, as for XLM-R, DeBERTa and RoBERTa. */
export function splitsAtSpaces({
  normalizer,
  pre_tokenizer,
  added_tokens,
}: TokenizerFile): boolean {
  const last = pre_tokenizer?.pretokenizers?.at(-1) ?? pre_tokenizer;
  const earlier = pre_tokenizer?.pretokenizers?.slice(0, -1) ?? [];
  const isMetaspace =
    last?.type === 'Metaspace' &&
    last.split !== false &&
    last.add_prefix_space !== false &&
    (last.prepend_scheme ?? 'always') === 'always';
  const isByteLevel = last?.type === 'ByteLevel' && last.use_regex !== false;
  const keepsWordsApart = ({ type, pattern }: Component): boolean =>
    /^(NFK?[CD]|Lowercase|StripAccents|Precompiled)$/.test(type) ||
    (type === 'Strip' && isMetaspace) ||
    (type === 'Replace' && pattern?.Regex === ' {2,}');
  return (
    (isMetaspace || isByteLevel) &&
    earlier.every(({ type }) => type === 'WhitespaceSplit' && isMetaspace) &&
    (normalizer?.normalizers ?? (normalizer ? [normalizer] : [])).every(keepsWordsApart) &&
    added_tokens.every(({ content, rstrip }) => !rstrip && !mayCrossSpace.test(content))
  );
}

/** Each word goes with the space before it. */
export function wordByWord(encode: Encode): Encode {
  const encodeWord = memoized(encode);
  return (text) => {
    const ids: number[] = [];
    for (const word of text.split(beforeLoneSpace)) for (const id of encodeWord(word)) ids.push(id);
    return ids;
  };
}

export function memoized(encode: Encode): Encode {
  const known = new Map<string, number[]>();
  const learn = (word: string): number[] => {
    if (word.length > longestWord) return encode(word);
    // A copy, since V8 keeps a substring as a view, which would hold its whole text in memory.
    const own = structuredClone(word);
    const ids = encode(own);
    if (known.size >= maxWords) known.clear();
    known.set(own, ids);
    return ids;
  };
  return (word) => known.get(word) ?? learn(word);
}
