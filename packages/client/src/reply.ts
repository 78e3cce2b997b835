import { createParser, type EventSourceMessage } from 'eventsource-parser';
import { cutShort, unexpected } from './error.ts';
import { metaOf, type ReplyMeta } from './meta.ts';

/** A reply whose body is still to be read, in one of these ways. Leaving a loop hangs up. */
export class Reply {
  readonly meta: ReplyMeta;
  readonly #response: Response;
  readonly #signal: AbortSignal | undefined;

  constructor(response: Response, signal: AbortSignal | undefined) {
    this.meta = metaOf(response);
    this.#response = response;
    this.#signal = signal;
  }

  /** Some text of this reply, as the object that it should be. */
  parse<Value extends object>(text: string): Value {
    try {
      const value: unknown = JSON.parse(text);
      if (typeof value === 'object' && value !== null) return value as Value;
    } catch {
      // Reported below, with the text.
    }
    throw unexpected(text, this.meta);
  }

  text(): Promise<string> {
    return this.#response.text().catch((cause: unknown) => this.#broken(cause));
  }

  async *bytes(): AsyncGenerator<Uint8Array<ArrayBuffer>, undefined> {
    // Safari cannot iterate over a ReadableStream.
    const reader = this.#response.body?.getReader();
    if (!reader) return;
    try {
      for (;;) {
        const { done, value } = await reader.read().catch((cause: unknown) => this.#broken(cause));
        if (done) return;
        yield value;
      }
    } finally {
      reader.cancel().catch(() => undefined);
    }
  }

  /** Whole lines only: what follows the last line break was cut. */
  async *lines(): AsyncGenerator<string> {
    let unfinished = '';
    for await (const text of this.#texts()) {
      const lines = text.split('\n');
      lines[0] = unfinished + lines[0];
      unfinished = lines.pop() ?? '';
      yield* this.#untilAborted(lines.filter((line) => line.trim() !== ''));
    }
  }

  async *events(): AsyncGenerator<EventSourceMessage> {
    const events: EventSourceMessage[] = [];
    const parser = createParser({ onEvent: (event) => events.push(event) });
    for await (const text of this.#texts()) {
      parser.feed(text);
      yield* this.#untilAborted(events.splice(0));
    }
  }

  async *#texts(): AsyncGenerator<string> {
    const decoder = new TextDecoder();
    for await (const bytes of this.bytes()) yield decoder.decode(bytes, { stream: true });
  }

  /** An abort also drops what has arrived and is not yet read. */
  *#untilAborted<Item>(items: Item[]): Generator<Item> {
    for (const item of items) {
      this.#signal?.throwIfAborted();
      yield item;
    }
  }

  #broken(cause: unknown): never {
    this.#signal?.throwIfAborted();
    throw cutShort(this.meta, cause);
  }
}
