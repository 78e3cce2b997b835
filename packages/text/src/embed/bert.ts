/** The parts of a tokenizer.json that are read here. */
interface TokenizerFile {
  normalizer: { type: string; lowercase?: boolean; handle_chinese_chars?: boolean } | null;
  pre_tokenizer: { type: string } | null;
  model: { type?: string };
  added_tokens: { content: string }[];
}

type Encode = (text: string) => number[];

const maxWords = 20_000;
/** V8 keeps a longer substring as a view, which would hold its whole text in memory. */
const longestWord = 12;

/** True of BERT's family, where nothing on one side of a space changes the tokens on the other. */
export function isBert(file: TokenizerFile): boolean {
  return (
    file.normalizer?.type === 'BertNormalizer' &&
    file.pre_tokenizer?.type === 'BertPreTokenizer' &&
    file.model.type === 'WordPiece' &&
    file.added_tokens.every(({ content }) => !/\s/.test(content))
  );
}

/** The library works a character at a time, and most of any text is words that it has met before. */
export function wordByWord(encode: Encode): Encode {
  const known = new Map<string, number[]>();
  const learn = (word: string): number[] => {
    const ids = encode(word);
    if (known.size >= maxWords) known.clear();
    if (word.length <= longestWord) known.set(word, ids);
    return ids;
  };
  return (text) => {
    const ids: number[] = [];
    for (const word of text.split(' '))
      for (const id of known.get(word) ?? learn(word)) ids.push(id);
    return ids;
  };
}

const rareIdeographs = /[\u{20000}-\u{2A6DF}\u{2A700}-\u{2CEAF}\u{2F800}-\u{2FA1F}]/gu;

/**
 * Two places where the library parts from Hugging Face's Rust tokenizer: it gives a word's last Σ
 * its final form, and it does not set apart ideographs that take two UTF-16 units.
 */
export function matchingRust(encode: Encode, { normalizer }: TokenizerFile): Encode {
  return (text) => {
    const lowered = normalizer?.lowercase ? text.replaceAll('Σ', 'σ') : text;
    return encode(
      normalizer?.handle_chinese_chars ? lowered.replace(rareIdeographs, ' $& ') : lowered,
    );
  };
}
