import type { ConchError } from '@conch/core';
import { errorBody, sseEvent } from '@conch/core/api';
import type { OutputListener } from './output.ts';
import type { OutputItem, ResponseReply } from './reply.ts';

/** For each type of item, the name of its delta events and their own fields. */
const deltas = {
  message: ['response.output_text.delta', { content_index: 0, logprobs: [] }],
  reasoning: ['response.reasoning_summary_text.delta', { summary_index: 0 }],
  function_call: ['response.function_call_arguments.delta', {}],
} as const;

/** Writes a response's server-sent events, in order and numbered. */
export class EventWriter implements OutputListener {
  #unsent = '';
  #sequence = 0;
  /** Of the item that is being written. */
  #place = { item_id: '', output_index: 0 };
  /** Its delta event as far as the sequence number, which is the same for every token. */
  #deltaStart = '';

  /** The events since the last call. */
  flush(): string {
    const text = this.#unsent;
    this.#unsent = '';
    return text;
  }

  started(response: ResponseReply): void {
    this.#write('response.created', { response });
    this.#write('response.in_progress', { response });
  }

  added(item: OutputItem, output_index: number): void {
    const place = { item_id: item.id, output_index };
    this.#place = place;
    this.#write('response.output_item.added', { output_index, item });
    if (item.type === 'message') {
      const part = { type: 'output_text', text: '', annotations: [] };
      this.#write('response.content_part.added', { ...place, content_index: 0, part });
    } else if (item.type === 'reasoning') {
      const part = { type: 'summary_text', text: '' };
      this.#write('response.reasoning_summary_part.added', { ...place, summary_index: 0, part });
    }
    const [type, fields] = deltas[item.type];
    const event = sseEvent({ type, ...place, ...fields }, { name: type });
    this.#deltaStart = `${event.slice(0, event.lastIndexOf('}'))},"sequence_number":`;
  }

  delta(piece: string): void {
    this.#unsent += `${this.#deltaStart}${this.#sequence++},"delta":${JSON.stringify(piece)}}\n\n`;
  }

  done(item: OutputItem): void {
    if (item.type === 'message') {
      const [part] = item.content;
      const place = { ...this.#place, content_index: 0 };
      this.#write('response.output_text.done', { ...place, text: part?.text, logprobs: [] });
      this.#write('response.content_part.done', { ...place, part });
    } else if (item.type === 'reasoning') {
      const [part] = item.summary;
      const place = { ...this.#place, summary_index: 0 };
      this.#write('response.reasoning_summary_text.done', { ...place, text: part?.text });
      this.#write('response.reasoning_summary_part.done', { ...place, part });
    } else {
      const call = { name: item.name, arguments: item.arguments };
      this.#write('response.function_call_arguments.done', { ...this.#place, ...call });
    }
    this.#write('response.output_item.done', { output_index: this.#place.output_index, item });
  }

  finished(response: ResponseReply): void {
    this.#write(`response.${response.status}`, { response });
  }

  failed(response: ResponseReply, cause: ConchError): void {
    const { error } = errorBody(cause);
    // The specification has these fields at the top, but the `openai` package throws only on `error`.
    this.#write('error', { code: error.code, message: error.message, param: error.param, error });
    this.finished({ ...response, status: 'failed', error });
  }

  #write(type: string, fields: object): void {
    const data = { type, sequence_number: this.#sequence++, ...fields };
    this.#unsent += sseEvent(data, { name: type });
  }
}
