import { StringDecoder } from 'node:string_decoder';
import type { InferResponse } from '@conch/backend';
import { ConchError, quote } from '@conch/core';
import { bytesOf, readNumbers, type Tensor, unpackStrings } from '@conch/tensor';
import { AccumulatedText } from './accumulated-text.ts';
import type { TokenUsage } from './options.ts';
import type { Delivery } from './tensors.ts';

/** Reads a model's responses: their text, and what they say about its length and its end. */
export class ResponseReader {
  /** Keeps the first bytes of a character until a later token brings the rest. */
  readonly #decoder: StringDecoder | AccumulatedText;
  #responses = 0;
  #promptTokens: number | undefined;
  #tokens: number | undefined;
  /** Every response has one, and only the last is read. */
  #reason: Tensor | undefined;

  constructor(delivery: Delivery) {
    this.#decoder = delivery === 'accumulated' ? new AccumulatedText() : new StringDecoder('utf8');
  }

  /** The response's new text. */
  add({ outputs }: InferResponse): string {
    let text = '';
    this.#responses++;
    for (const output of outputs) {
      if (output.name === 'text_output') text = this.#decoder.write(firstString(output));
      else if (output.name === 'finish_reason') this.#reason = output;
      else if (output.name === 'num_input_tokens') this.#promptTokens ??= firstCount(output);
      else if (output.name === 'num_output_tokens')
        this.#tokens = (this.#tokens ?? 0) + firstCount(output);
      else if (output.name === 'output_log_probs') this.#tokens = output.shape.at(-1);
    }
    return text;
  }

  /** What was held back, with U+FFFD if the model ended in the middle of a character. */
  end(): string {
    return this.#decoder.end();
  }

  get usage(): TokenUsage | undefined {
    if (this.#promptTokens === undefined || this.#tokens === undefined) return undefined;
    return {
      prompt_tokens: this.#promptTokens,
      completion_tokens: this.#tokens,
      total_tokens: this.#promptTokens + this.#tokens,
    };
  }

  /** Why a model that has sent its final response ended. Throws if it gave up instead. */
  reason(maxTokens: number): 'stop' | 'length' {
    const reason = this.#reason && firstString(this.#reason).toString();
    // A model that counts nothing still streams one token a response.
    if (reason === undefined)
      return (this.#tokens ?? this.#responses) >= maxTokens ? 'length' : 'stop';
    if (reason === 'stop' || reason === 'length') return reason;
    throw new ConchError(
      'backend_error',
      `The model did not finish its answer: its finish_reason is ${quote(reason)}.`,
    );
  }
}

/** Counts are 32 bits wide in both backends, and a typed view would cost more than the token's text. */
function firstCount(tensor: Tensor): number {
  const bytes = bytesOf(tensor.data);
  const plain = tensor.datatype === 'UINT32' || tensor.datatype === 'INT32';
  if (plain && Buffer.isBuffer(bytes) && bytes.length >= 4) return bytes.readInt32LE();
  return readNumbers(tensor)[0] ?? 0;
}

function firstString({ data }: Tensor): Buffer {
  return unpackStrings(bytesOf(data))[0] ?? Buffer.alloc(0);
}
