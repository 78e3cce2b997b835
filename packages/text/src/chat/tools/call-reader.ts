import type { Tool } from '@conch/core/api';
import { unfinishedAt } from '../stop-filter.ts';
import type { ToolCall, ToolFormat } from './format.ts';

export interface CallSink {
  text(text: string): void;
  /** A call has begun. It may yet turn out to be text. */
  opened(): void;
  call(call: ToolCall): void;
}

/** Takes calls out of a model's text, however that is split. What is no valid call stays text. */
export class CallReader {
  readonly #format: ToolFormat;
  readonly #tools: readonly Tool[];
  readonly #sink: CallSink;
  /** What may begin a call, or all that has come since one began. */
  #held = '';
  #call: { opening: string; end: EndFinder } | undefined;
  #after: 'nothing' | 'call' | 'text' = 'nothing';

  constructor(format: ToolFormat, tools: readonly Tool[], sink: CallSink) {
    this.#format = format;
    this.#tools = tools;
    this.#sink = sink;
  }

  push(piece: string): void {
    this.#held += piece;
    while (this.#call ? this.#close(this.#call) : this.#open());
  }

  /** A last call may count without its closing marker, which is often the token that ends a turn. */
  end(): void {
    const call = this.#call;
    if (call && !this.#format.needsClose && this.#accept(this.#held)) return;
    this.#sink.text((call?.opening ?? '') + this.#held);
  }

  #open(): boolean {
    const { open, bare } = this.#format;
    if (this.#after === 'call') this.#held = this.#held.replace(bare ? /^[\s;]+/ : /^\s+/, '');
    const held = this.#held;
    if (bare && this.#after !== 'text') {
      const start = held.replace(/\s/g, '');
      if (bare.some((each) => start.startsWith(each))) return this.#begin('');
      if (bare.some((each) => each.startsWith(start))) return false;
    }
    if (!open) {
      this.#pass(held);
      return false;
    }
    const start = held.indexOf(open);
    this.#pass(held.slice(0, start === -1 ? unfinishedAt(held, open) : start));
    return start !== -1 && this.#begin(open);
  }

  #begin(opening: string): true {
    const { close, inValue } = this.#format;
    this.#held = this.#held.slice(opening.length);
    this.#call = { opening, end: close ? markerEnd(close, inValue) : jsonEnd() };
    this.#sink.opened();
    return true;
  }

  #close({ opening, end }: { opening: string; end: EndFinder }): boolean {
    const length = end(this.#held);
    if (length === undefined) return false;
    this.#call = undefined;
    if (this.#accept(this.#held.slice(0, length))) {
      this.#held = this.#held.slice(length + (this.#format.close?.length ?? 0));
      return true;
    }
    // The marker may only have been mentioned, with a real call after it.
    this.#sink.text(opening);
    this.#after = 'text';
    return true;
  }

  #pass(text: string): void {
    if (text === '') return;
    this.#after = 'text';
    this.#held = this.#held.slice(text.length);
    this.#sink.text(text);
  }

  #accept(body: string): boolean {
    const calls = this.#format.read(body, this.#tools);
    if (!calls) return false;
    for (const call of calls) this.#sink.call(call);
    this.#after = 'call';
    return true;
  }
}

/** Is shown a call's text as it grows, and gives its length once it is whole. */
type EndFinder = (text: string) => number | undefined;

function markerEnd(close: string, inValue: ToolFormat['inValue']): EndFinder {
  let from = 0;
  return (text) => {
    for (let at = text.indexOf(close, from); at !== -1; at = text.indexOf(close, at + 1))
      if (!inValue?.(text.slice(0, at))) return at;
    from = text.length - close.length + 1;
    return undefined;
  };
}

/** Brackets before the first object, as in `f[ARGS]{}`, do not end a call. */
function jsonEnd(): EndFinder {
  let [at, depth, inString, sawObject] = [0, 0, false, false];
  return (text) => {
    while (at < text.length) {
      const character = text.charAt(at++);
      if (inString && character === '\\') at++;
      else if (character === '"') inString = sawObject && !inString;
      else if (inString) continue;
      else if (character === '{' || character === '[') depth++;
      else if ((character === '}' || character === ']') && --depth <= 0 && sawObject) return at;
      sawObject ||= character === '{';
    }
    return undefined;
  };
}
