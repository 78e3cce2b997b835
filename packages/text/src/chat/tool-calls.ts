import { unfinishedAt } from './stop-filter.ts';

export interface ToolCall {
  name: string;
  /** JSON. */
  arguments: string;
}

export const toolCallTags = { open: '<tool_call>', close: '</tool_call>' } as const;
const { open, close } = toolCallTags;

/** Takes Hermes-style calls out of a model's text. Whatever is not a valid call stays text. */
export class ToolCallReader {
  called = false;
  #calls: ToolCall[] = [];
  /** An unfinished opening tag, or all that has come since a finished one. */
  #held = '';
  #inCall: boolean;
  #opening = '';
  #afterCall = false;

  /** With `bare`, the text is one call's JSON with no tags, as guided decoding gives it. */
  constructor(bare: boolean) {
    this.#inCall = bare;
  }

  /** The text that is now known to lie outside any call. */
  push(piece: string): string {
    let searchFrom = this.#held.length - close.length;
    let text = '';
    this.#held += piece;
    for (;;) {
      if (this.#inCall) {
        const end = this.#held.indexOf(close, searchFrom);
        if (end === -1) return text;
        searchFrom = end + 1;
        const json = this.#held.slice(0, end);
        // The tag may stand inside one of the call's strings, and then a later one closes it.
        if (endsInString(json)) continue;
        if (!this.#accept(json)) text += this.#opening + json + close;
        this.#held = this.#held.slice(end + close.length);
        this.#inCall = false;
        continue;
      }
      if (this.#afterCall) this.#held = this.#held.trimStart();
      const start = this.#held.indexOf(open);
      const plain = this.#held.slice(0, start === -1 ? unfinishedAt(this.#held, open) : start);
      if (plain) this.#afterCall = false;
      text += plain;
      this.#held = this.#held.slice(start === -1 ? plain.length : start + open.length);
      if (start === -1) return text;
      [this.#inCall, this.#opening, searchFrom] = [true, open, 0];
    }
  }

  /** The rest of the text. A last call counts even without its closing tag. */
  end(): string {
    if (!this.#inCall) return this.#held;
    return this.#accept(this.#held) ? '' : this.#opening + this.#held;
  }

  /** The calls that have become whole since it was last asked, if any have. */
  takeCalls(): ToolCall[] | undefined {
    return this.#calls.length > 0 ? this.#calls.splice(0) : undefined;
  }

  #accept(json: string): boolean {
    const call = readCall(json);
    this.#afterCall = call !== undefined;
    if (!call) return false;
    this.#calls.push(call);
    this.called = true;
    return true;
  }
}

/** The arguments' own text, whether the name comes before them or after. */
const argumentsText = /"arguments"\s*:\s*(\{.*\})\s*(?:,\s*"name"\s*:\s*"[^"]*"\s*)?\}\s*$/s;

function readCall(json: string): ToolCall | undefined {
  const { name, arguments: given, ...others } = parseObject(json) ?? {};
  if (typeof name !== 'string') return undefined;
  if (typeof given === 'string') return { name, arguments: given };
  // Arguments under some other key must not be dropped from a call that then looks whole.
  if (given === undefined && Object.keys(others).length > 0) return undefined;

  // The model's own spelling is kept where possible: parsing would round a 64-bit id.
  const [, verbatim = ''] = argumentsText.exec(json) ?? [];
  const rewritten = JSON.stringify(given ?? {});
  const same = JSON.stringify(parseObject(verbatim)) === rewritten;
  return { name, arguments: same ? verbatim : rewritten };
}

function endsInString(json: string): boolean {
  return json.replace(/\\.|[^"]/gs, '').length % 2 === 1;
}

export function parseObject(json: string): Record<string, unknown> | undefined {
  try {
    const value = JSON.parse(json);
    return typeof value === 'object' && value !== null ? value : undefined;
  } catch {
    return undefined;
  }
}
