import { ConchError } from '@conch/core';

/**
 * What a later token may yet change: a part of a character, and a space that Transformers' clean-up
 * would take from before punctuation or a contraction.
 */
const unsettled = /(?: (?:n'?|' ?|'[rv])?)?\uFFFD*$/;
/** Long enough for any of those, short of a long row of broken characters. */
const tailLength = 256;

/** Finds what is new in responses that each hold all the text so far. */
export class AccumulatedText {
  #text = '';
  #sent = '';

  /** Takes all the text so far, and gives the part that is new and settled. */
  write(bytes: Buffer): string {
    const text = bytes.toString();
    this.#text = text;
    const tail = text.slice(-tailLength);
    return this.#upTo(text.length - tail.length + tail.search(unsettled));
  }

  end(): string {
    if (this.#text.startsWith(this.#sent)) return this.#upTo(this.#text.length);
    throw new ConchError('backend_error', 'The model changed text that it had already sent.');
  }

  #upTo(end: number): string {
    // Half a character can make SentencePiece show the whole ones before it as broken too.
    if (end <= this.#sent.length || !this.#text.startsWith(this.#sent)) return '';
    const fresh = this.#text.slice(this.#sent.length, end);
    this.#sent = this.#text.slice(0, end);
    return fresh;
  }
}
