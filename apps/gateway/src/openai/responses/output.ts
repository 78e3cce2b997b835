import type { Delta, Finish, IdentifiedCall } from '@conch/tasks/generate/generation';
import { newId, type OutputItem } from './reply.ts';

/** Hears of one item at a time: its start without content, each piece, and then all of it. */
export interface OutputListener {
  added(item: OutputItem, index: number): void;
  delta(piece: string): void;
  done(item: OutputItem): void;
}

interface OpenText {
  type: 'message' | 'reasoning';
  id: string;
  text: string;
}

/** Sorts a generation's deltas into output items. */
export class Output {
  readonly items: OutputItem[] = [];
  /** Set by the last delta. */
  finish: Finish | undefined;
  readonly #listener: OutputListener | undefined;
  #open: OpenText | undefined;
  /** White space waits for more text, since that around calls is no message. */
  #blank = '';

  constructor(listener?: OutputListener) {
    this.#listener = listener;
  }

  add({ reasoning, text, toolCalls, finish }: Delta): void {
    if (reasoning) this.#append('reasoning', reasoning);
    if (text) this.#addText(text);
    if (toolCalls) for (const call of toolCalls) this.#addCall(call);
    if (finish) this.#end(finish);
  }

  /** Ends the item that is being written, if there is one. */
  close(status: 'completed' | 'incomplete'): void {
    if (!this.#open) return;
    this.#push(textItem(this.#open, status));
    this.#open = undefined;
  }

  #addText(text: string): void {
    if (this.#open?.type !== 'message' && text.trim() === '') {
      this.#blank += text;
      return;
    }
    this.#append('message', this.#blank + text);
    this.#blank = '';
  }

  #append(type: OpenText['type'], piece: string): void {
    if (this.#open?.type !== type) {
      this.close('completed');
      this.#open = { type, id: newId(type === 'message' ? 'msg' : 'rs'), text: '' };
      this.#listener?.added(textItem(this.#open, 'in_progress'), this.items.length);
    }
    this.#open.text += piece;
    if (piece) this.#listener?.delta(piece);
  }

  #addCall({ id: call_id, name, arguments: json }: IdentifiedCall): void {
    this.close('completed');
    const call = { id: newId('fc'), type: 'function_call', call_id, name } as const;
    this.#listener?.added({ ...call, arguments: '', status: 'in_progress' }, this.items.length);
    this.#listener?.delta(json);
    this.#push({ ...call, arguments: json, status: 'completed' });
  }

  #end(finish: Finish): void {
    const isCut = finish.reason === 'length';
    const hasAnswer = [...this.items, this.#open].some((item) => item && item.type !== 'reasoning');
    // An agent would ask again, without end, after a response with neither a message nor a call.
    if (!hasAnswer && (!isCut || this.#blank)) this.#append('message', this.#blank);
    this.close(isCut ? 'incomplete' : 'completed');
    this.finish = finish;
  }

  #push(item: OutputItem): void {
    this.items.push(item);
    this.#listener?.done(item);
  }
}

function textItem({ type, id, text }: OpenText, status: OutputItem['status']): OutputItem {
  const parts = <Part>(part: Part): Part[] => (status === 'in_progress' ? [] : [part]);
  if (type === 'message') {
    const content = parts({ type: 'output_text' as const, text, annotations: [] });
    return { id, type, status, role: 'assistant', content };
  }
  // The AI SDK and the Agents SDK show only the summary, and clients of vLLM read the content.
  const summary = parts({ type: 'summary_text' as const, text });
  return { id, type, status, summary, content: parts({ type: 'reasoning_text' as const, text }) };
}
