// A response is stored as the list of its conversation's items, and each item is stored once, so a
// long conversation does not grow with the square of its turns.
import { createHash } from 'node:crypto';
import { ConchError, formatBytes, formatDuration, invalidParam, quote } from '@conch/core';
import type { Settings } from '@conch/core/settings';
import type { Scope } from '@conch/pipeline';
import { z } from 'zod';
import type { OutputItem } from './reply.ts';
import { type Item, item, maxItems, type ResponseRequest } from './request.ts';
import { type Entry, sizeOf } from './store/entry.ts';
import type { ResponseStore } from './store/store.ts';

export interface HistoryItem {
  item: Item;
  /** The field of the request that brought it. */
  param: string;
  /** Set if it came from the store. */
  storedAs?: Entry;
}

const tooLarge = 'too large';
const storedResponse = z.union([z.array(z.string()), z.literal(tooLarge)]);
/** The ids that Conch gives out. Any other is not looked up. */
const publicId = /^[a-z]+_[\da-f]{32}$/;

/** One key's stored conversations. */
export class History {
  readonly #store: ResponseStore;
  readonly #owner: string;
  readonly #settings: Settings;

  constructor(store: ResponseStore, owner: string, settings: Settings) {
    this.#store = store;
    this.#owner = owner;
    this.#settings = settings;
  }

  /** The whole conversation: the previous response's items, then the input with its references resolved. */
  async resolve(
    { input, previous_response_id: previous }: ResponseRequest,
    { permit }: Scope,
  ): Promise<HistoryItem[]> {
    const given: Exclude<typeof input, string> =
      typeof input === 'string' ? [{ type: 'message', role: 'user', content: input }] : input;
    const earlier = previous ? await this.#itemIdsOf(previous) : [];
    const count = earlier.length + (given?.length ?? 0);
    if (count > maxItems)
      throw invalidParam('input', `the conversation has ${count} items. The limit is ${maxItems}.`);
    const references = (given ?? []).flatMap((each) =>
      each.type === 'item_reference' && publicId.test(each.id) ? each.id : [],
    );
    const found = await this.#store.get(this.#owner, [...new Set([...earlier, ...references])]);

    let bytes = 0;
    const load = (id: string, param: string): HistoryItem | undefined => {
      const json = found.get(id);
      if (json === undefined) return undefined;
      bytes += Buffer.byteLength(json);
      this.#checkSize(bytes);
      permit?.holdBytes(bytes);
      const stored = parseStored(item, json);
      return stored && { item: stored, param, storedAs: [id, json] };
    };
    return [
      ...earlier.map((id) => load(id, 'previous_response_id') ?? this.#missingResponse(previous)),
      ...(given ?? []).map((each, at) => {
        const param = `input[${at}]`;
        if (each.type !== 'item_reference') return { item: each, param };
        return load(each.id, param) ?? this.#missing('item_not_found', `${param}.id`, each.id);
      }),
    ];
  }

  /** Stores all of the conversation, which renews its older items. Never rejects. */
  async keep(id: string, history: readonly HistoryItem[], output: OutputItem[]): Promise<void> {
    const entries = [...history.map(entryOf), ...output.map(outputEntry)];
    const whole: Entry[] = [...entries, [id, JSON.stringify(entries.map(([itemId]) => itemId))]];
    if (this.#fits(whole)) return this.#store.put(this.#owner, whole);
    await this.#store.put(this.#owner, [[id, JSON.stringify(tooLarge)]]);
    await this.keepItems(output);
  }

  /** Stores the items alone, for `item_reference`. Never rejects. */
  async keepItems(output: OutputItem[]): Promise<void> {
    const entries = output.map(outputEntry);
    if (entries.length > 0 && this.#fits(entries)) await this.#store.put(this.#owner, entries);
  }

  /** So that one conversation does not push out all of a key's others. */
  get #largest(): number {
    return this.#settings.responses.per_key / 4;
  }

  #fits(entries: Entry[]): boolean {
    return entries.reduce((sum, [, json]) => sum + sizeOf(json), 0) <= this.#largest;
  }

  async #itemIdsOf(id: string): Promise<string[]> {
    const json = (await this.#store.get(this.#owner, publicId.test(id) ? [id] : [])).get(id);
    const stored = json === undefined ? undefined : parseStored(storedResponse, json);
    if (stored !== tooLarge) return stored ?? this.#missingResponse(id);
    const why = `Its conversation is larger than ${formatBytes(this.#largest)}, a quarter of responses.per_key.`;
    return this.#missingResponse(id, why);
  }

  /** A short body could otherwise name one large item thousands of times. */
  #checkSize(bytes: number): void {
    const { body } = this.#settings.limits;
    if (bytes <= body) return;
    throw new ConchError(
      'body_too_large',
      `input: the stored items that it refers to are larger than ${formatBytes(body)}, the limit for a body.`,
      { param: 'input' },
    );
  }

  #missingResponse(id: unknown, why?: string): never {
    return this.#missing('previous_response_not_found', 'previous_response_id', id, why);
  }

  #missing(
    code: 'item_not_found' | 'previous_response_not_found',
    param: string,
    id: unknown,
    why = this.#policy(),
  ): never {
    const message = `${param}: ${quote(id)} has expired, or was never stored for this key. ${why} Send the earlier items in full, as clients do with store: false.`;
    throw new ConchError(code, message, { param });
  }

  #policy(): string {
    const { store, ttl, per_key } = this.#settings.responses;
    if (!store) return 'This Conch stores no responses.';
    return `Conch keeps a key's latest ${formatBytes(per_key)} of responses for ${formatDuration(ttl)}.`;
  }
}

/** An input item is named for its content, since clients send the same ones on every turn. */
function entryOf({ item, storedAs }: HistoryItem): Entry {
  if (storedAs) return storedAs;
  const json = JSON.stringify(item);
  return [createHash('sha256').update(json).digest('base64url'), json];
}

function outputEntry(output: OutputItem): Entry {
  const needed = output.type === 'reasoning' ? { ...output, summary: undefined } : output;
  return [output.id, JSON.stringify(item.parse(needed))];
}

/** What is damaged, or from another release, counts as missing. */
function parseStored<Value>(schema: z.ZodType<Value>, json: string): Value | undefined {
  try {
    return schema.parse(JSON.parse(json));
  } catch {
    return undefined;
  }
}
