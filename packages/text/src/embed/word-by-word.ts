/** The parts of a tokenizer.json that say whether its words stand alone. */
interface TokenizerFile {
  normalizer: { type: string } | null;
  pre_tokenizer: { type: string } | null;
  model: { type?: string };
  added_tokens: { content: string }[];
}

const maxWords = 20_000;
/** V8 keeps a longer substring as a view, which would hold its whole text in memory. */
const longestWord = 12;

/** True of BERT's family, where nothing on one side of a space changes the tokens on the other. */
export function wordsStandAlone(file: TokenizerFile): boolean {
  return (
    file.normalizer?.type === 'BertNormalizer' &&
    file.pre_tokenizer?.type === 'BertPreTokenizer' &&
    file.model.type === 'WordPiece' &&
    file.added_tokens.every(({ content }) => !/\s/.test(content))
  );
}

/** The library works a character at a time, and most of any text is words that it has met before. */
export function wordByWord(encode: (text: string) => number[]): (text: string) => number[] {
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
