import type { IntList } from './int-list.ts';
import { mix, PieceTable } from './piece-table.ts';

/** The `model` of a tokenizer.json. */
export interface WordPieceModel {
  vocab: Record<string, number>;
  unk_token: string;
  continuing_subword_prefix: string;
  max_input_chars_per_word?: number;
}

/** WordPiece for ASCII: a word becomes its longest known pieces, from the left. */
export class WordPiece {
  readonly #beginnings: PieceTable;
  readonly #continuations: PieceTable;
  readonly #marks: Int32Array;
  readonly #unknown: number;
  readonly #maxLength: number;

  constructor({ vocab, unk_token, ...model }: WordPieceModel) {
    const unknown = vocab[unk_token];
    if (unknown === undefined) throw new Error(`it has no token ${unk_token}`);
    const tokens = Object.entries(vocab);
    const piecesAfter = (prefix: string): PieceTable =>
      new PieceTable(
        tokens
          .filter(([token]) => token.startsWith(prefix))
          .map(([token, id]) => [token.slice(prefix.length), id] as const)
          .filter(([piece]) => /^[A-Za-z\d]+$/.test(piece)),
      );
    this.#beginnings = piecesAfter('');
    this.#continuations = piecesAfter(model.continuing_subword_prefix);
    this.#marks = Int32Array.from(
      { length: 128 },
      (_, code) => vocab[String.fromCharCode(code)] ?? unknown,
    );
    this.#unknown = unknown;
    this.#maxLength = model.max_input_chars_per_word ?? 100;
  }

  idOfMark(code: number): number {
    return this.#marks[code] as number;
  }

  /** Adds the word of letters and digits at `start`, and gives its end: the first code outside 48..127. */
  addWord(codes: Uint8Array, start: number, ids: IntList): number {
    let end = start;
    let hash = 0;
    for (let code = codes[end] as number; (code - 48) >>> 0 < 80; code = codes[++end] as number)
      hash = mix(hash, code);
    const isTooLong = end - start > this.#maxLength;
    const whole = isTooLong
      ? this.#unknown
      : this.#beginnings.find(hash, codes, start, end - start);
    if (whole >= 0) ids.push(whole);
    else this.#addPieces(codes, start, end, ids);
    return end;
  }

  #addPieces(codes: Uint8Array, start: number, end: number, ids: IntList): void {
    const before = ids.length;
    let table = this.#beginnings;
    for (let at = start; at < end; table = this.#continuations) {
      const id = table.longestPrefix(codes, at, end);
      if (id < 0) {
        // One missing piece makes the whole word unknown.
        ids.length = before;
        ids.push(this.#unknown);
        return;
      }
      ids.push(id);
      at = table.end;
    }
  }
}
