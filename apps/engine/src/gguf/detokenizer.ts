/** `before` is for tokenizers that drop the space at the start of a text. */
type Detokenize<Token> = (tokens: Token[], before: Token[]) => string;

const brokenCharacter = /\uFFFD+$/;

/** Turns tokens into text that is safe to send: whole characters, and no part of a stop string. */
export class Detokenizer<Token> {
  /** Whether a stop string has appeared. */
  stopped = false;
  readonly #detokenize: Detokenize<Token>;
  readonly #stops: readonly string[];
  readonly #decoded: Token[];
  readonly #undecoded: Token[] = [];
  #held = '';

  constructor(detokenize: Detokenize<Token>, prompt: readonly Token[], stops: readonly string[]) {
    this.#detokenize = detokenize;
    this.#decoded = [...prompt];
    this.#stops = stops;
  }

  add(token: Token): string {
    this.#undecoded.push(token);
    const text = this.#detokenize(this.#undecoded, this.#decoded);
    if (brokenCharacter.test(text)) return '';
    this.#decoded.push(...this.#undecoded.splice(0));
    return this.#release(text);
  }

  /** What was held back for a stop string that never came. Half a character is dropped. */
  end(): string {
    if (this.stopped) return '';
    const rest = this.#detokenize(this.#undecoded, this.#decoded).replace(brokenCharacter, '');
    return this.#release(rest) + this.#held;
  }

  #release(fresh: string): string {
    const text = this.#held + fresh;
    const found = this.#stops.map((stop) => text.indexOf(stop)).filter((index) => index >= 0);
    this.stopped = found.length > 0;
    const end = this.stopped ? Math.min(...found) : this.#partialStopIndex(text);
    this.#held = this.stopped ? '' : text.slice(end);
    return text.slice(0, end);
  }

  /** Where the longest ending of `text` begins that could still become a stop string. */
  #partialStopIndex(text: string): number {
    let index = 0;
    const mayStop = (stop: string) => stop.startsWith(text.slice(index));
    while (index < text.length && !this.#stops.some(mayStop)) index += 1;
    return index;
  }
}
