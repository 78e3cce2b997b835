import { unfinishedAt } from './stop-filter.ts';
import { type ThinkingSink, thinkTags } from './thinking.ts';

export const messageMarker = '<|message|>';
const endMarkers = ['<|end|>', '<|return|>', '<|call|>', '<|eom|>', '<|eot|>'];
const anyEnd = new RegExp(endMarkers.map((marker) => marker.replaceAll('|', '\\|')).join('|'));

/**
 * Splits the answer of gpt-oss and its kin, which is a row of messages. Each one's header says whether
 * it is thinking, a call or text. A call is passed on with its header in one fixed form.
 */
export class ChannelSplitter {
  readonly #sink: ThinkingSink;
  #state: 'header' | 'thinking' | 'call' | 'text';
  #held = '';
  #sawHeader: boolean;

  /** With `inText`, the prompt has written the header of the final message. */
  constructor(inText: boolean, sink: ThinkingSink) {
    this.#state = inText ? 'text' : 'header';
    this.#sawHeader = inText;
    this.#sink = sink;
  }

  push(piece: string): void {
    this.#held += piece;
    while (this.#state === 'header' ? this.#readHeader() : this.#readBody());
  }

  end(): void {
    if (this.#state !== 'header') this.#pass(this.#held);
    // An answer with no header at all is not lost.
    else if (!this.#sawHeader && !this.#held.includes('<|')) this.#sink.answer(this.#held);
  }

  #readHeader(): boolean {
    const end = this.#held.indexOf(messageMarker);
    if (end === -1) return false;
    const header = this.#held.slice(0, end);
    const [, recipient = 'user'] = /\bto=([^\s<]+)/.exec(header) ?? [];
    this.#held = this.#held.slice(end + messageMarker.length);
    this.#sawHeader = true;
    if (recipient !== 'user' && recipient !== 'self') {
      this.#state = 'call';
      this.#sink.answer(`<|start|>assistant to=${recipient}${messageMarker}`);
    } else if (recipient === 'self' || header.includes('<|channel|>analysis')) {
      this.#state = 'thinking';
      this.#sink.markup(thinkTags.open);
    } else this.#state = 'text';
    return true;
  }

  #readBody(): boolean {
    const held = this.#held;
    const found = anyEnd.exec(held);
    const end = found?.index ?? Math.min(...endMarkers.map((marker) => unfinishedAt(held, marker)));
    this.#pass(held.slice(0, end));
    this.#held = held.slice(end + (found?.[0].length ?? 0));
    if (!found) return false;
    if (this.#state === 'thinking') this.#sink.markup(thinkTags.close);
    if (this.#state === 'call') this.#sink.answer('<|call|>');
    this.#state = 'header';
    return true;
  }

  #pass(text: string): void {
    if (this.#state === 'thinking') this.#sink.thinking(text);
    else this.#sink.answer(text);
  }
}
