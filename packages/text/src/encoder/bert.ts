// BERT's tokenizers. The library makes several strings of each character, so ASCII is cut up here.
import { IntList } from './int-list.ts';
import { WordPiece, type WordPieceModel } from './word-piece.ts';
import { type Encode, memoized } from './words.ts';

/** The parts of a tokenizer.json that are read here. */
interface TokenizerFile {
  normalizer: { type: string; lowercase?: boolean; handle_chinese_chars?: boolean } | null;
  pre_tokenizer: { type: string } | null;
  model: WordPieceModel & { type?: string };
  added_tokens: { content: string }[];
}

/** In the table of codes, a letter or a digit stands for itself or its lower case. These are the rest. */
const [space, other] = [0, 1];
/** Added to the code of a mark, which is a word of its own. */
const punctuation = 128;

const notAscii = /[\u0080-\uffff]/g;

/** True of BERT's family, where nothing on one side of a space changes the tokens on the other. */
export function isBert(file: TokenizerFile): boolean {
  return (
    file.normalizer?.type === 'BertNormalizer' &&
    file.pre_tokenizer?.type === 'BertPreTokenizer' &&
    file.model.type === 'WordPiece' &&
    file.added_tokens.every(({ content }) => !/\s/.test(content))
  );
}

/** Takes a text run by run, between its spaces. `library` gets those that are not plain ASCII. */
export function bertEncoder(library: Encode, file: TokenizerFile): (text: string) => Int32Array {
  const codes = codesFor(file);
  const pieces = new WordPiece(file.model);
  const encodeOther = memoized(matchingRust(library, file));
  const ids = new IntList();
  let bytes = Buffer.alloc(0);

  return (text) => {
    // A typed array is read several times as fast as a string. Beyond ASCII, only the place matters.
    const { length } = text;
    if (bytes.length <= length) bytes = Buffer.alloc(2 * length + 1);
    const coded = bytes;
    coded.write(text.replace(notAscii, '\0'), 'latin1');
    for (let at = 0; at < length; at++) coded[at] = codes[coded[at] as number] as number;
    coded[length] = space;

    ids.length = 0;
    let runStart = 0;
    let idsBeforeRun = 0;
    for (let at = 0; at < length; ) {
      const code = coded[at] as number;
      if (code === space) {
        runStart = ++at;
        idsBeforeRun = ids.length;
      } else if (code === other) {
        at = coded.indexOf(space, at);
        ids.length = idsBeforeRun;
        ids.append(encodeOther(text.slice(runStart, at)));
      } else if (code >= punctuation) {
        ids.push(pieces.idOfMark(code - punctuation));
        at++;
      } else {
        at = pieces.addWord(coded, at, ids);
      }
    }
    return ids.view();
  };
}

/** Each ASCII character as the normalizer leaves it. One that may begin an added token is `other`. */
function codesFor({ normalizer, added_tokens }: TokenizerFile): Uint8Array {
  const initials = new Set(
    added_tokens.map(({ content }) => content.normalize('NFD').toLowerCase()[0]),
  );
  return Uint8Array.from({ length: 128 }, (_, code) => {
    const character = String.fromCharCode(code);
    const lower = character.toLowerCase();
    if (' \t\n\r'.includes(character)) return space;
    if (!/[!-~]/.test(character) || initials.has(lower)) return other;
    if (!/[a-z\d]/.test(lower)) return punctuation + code;
    return normalizer?.lowercase ? lower.charCodeAt(0) : code;
  });
}

const rareIdeographs = /[\u{20000}-\u{2A6DF}\u{2A700}-\u{2CEAF}\u{2F800}-\u{2FA1F}]/gu;

/**
 * Two places where the library parts from Hugging Face's Rust tokenizer: it gives a word's last Σ
 * its final form, and it does not set apart ideographs that take two UTF-16 units.
 */
function matchingRust(encode: Encode, { normalizer }: TokenizerFile): Encode {
  return (text) => {
    const lowered = normalizer?.lowercase ? text.replaceAll('Σ', 'σ') : text;
    return encode(
      normalizer?.handle_chinese_chars ? lowered.replace(rareIdeographs, ' $& ') : lowered,
    );
  };
}
