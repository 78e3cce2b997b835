import { unfinishedAt } from './stop-filter.ts';

/** The markers around a model's thinking. */
export interface ThinkingTags {
  open: string;
  close: string;
}

export const thinkTags: ThinkingTags = { open: '<think>', close: '</think>' };

/** Most models', Mistral's and Gemma 4's. */
export const knownThinkingTags: readonly ThinkingTags[] = [
  thinkTags,
  { open: '[THINK]', close: '[/THINK]' },
  { open: '<|channel>thought', close: '<channel|>' },
];

export interface ThinkingSink {
  thinking(text: string): void;
  /** Tags, and the white space around them. */
  markup(text: string): void;
  answer(text: string): void;
}

/**
 * Whether the prompt leaves the thinking open. Guided decoding holds a model to JSON either at once
 * or after its thinking, as the backend is set up, so there the first character must tell.
 */
export type Opening = boolean | 'unless-json';

/** Tells thinking from the answer, however they are split. Once the answer has begun, a tag is text. */
export class TagSplitter {
  readonly #tags: ThinkingTags;
  readonly #sink: ThinkingSink;
  #state: 'before' | 'thinking' | 'after' | 'answer' = 'before';
  #held = '';
  #isOpen: Opening;

  constructor(tags: ThinkingTags, isOpen: Opening, sink: ThinkingSink) {
    this.#tags = tags;
    this.#isOpen = isOpen;
    this.#sink = sink;
  }

  push(piece: string): void {
    if (this.#state === 'answer') {
      this.#sink.answer(piece);
      return;
    }
    this.#held += piece;
    while (this.#state === 'thinking' ? this.#think() : this.#decide(false));
  }

  end(): void {
    if (this.#state !== 'thinking') this.#decide(true);
    this.#sink.thinking(this.#take(this.#held.trimEnd().length));
    this.#sink.markup(this.#held);
  }

  /** Looks at what follows the start or a tag. Says whether there is more to read. */
  #decide(atEnd: boolean): boolean {
    const { open } = this.#tags;
    const rest = this.#held.trimStart();
    const space = this.#held.length - rest.length;
    if (rest.startsWith(open)) {
      this.#sink.markup(this.#take(space + open.length));
      this.#isOpen = true;
      return true;
    }
    if (!atEnd && open.startsWith(rest)) return false;
    if (this.#isOpen === 'unless-json') this.#isOpen = !/^[{[]/.test(rest);
    if (this.#isOpen || this.#state === 'after') this.#sink.markup(this.#take(space));
    this.#state = this.#isOpen ? 'thinking' : 'answer';
    if (!this.#isOpen) this.#sink.answer(this.#take(this.#held.length));
    return this.#isOpen;
  }

  #think(): boolean {
    const { close } = this.#tags;
    const held = this.#held;
    const found = held.indexOf(close);
    const end = found === -1 ? unfinishedAt(held, close) : found;
    const thought = held.slice(0, end).trimEnd();
    this.#sink.thinking(this.#take(thought.length));
    if (found === -1) return false;
    this.#sink.markup(this.#take(found + close.length - thought.length));
    [this.#state, this.#isOpen] = ['after', false];
    return true;
  }

  #take(length: number): string {
    const taken = this.#held.slice(0, length);
    this.#held = this.#held.slice(length);
    return taken;
  }
}
