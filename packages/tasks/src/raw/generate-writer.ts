import { StringDecoder } from 'node:string_decoder';
import type { InferResponse } from '@conch/backend';
import { bytesOf, elementCount, type Tensor } from '@conch/tensor';
import { writeTensorJson } from '@conch/tensor/json';
import { parameterMembers } from './parameters.ts';
import type { GenerateInput, RawRequest } from './types.ts';
import { originMembers } from './write-reply.ts';

/** Writes one request's responses. A character that spans two of them arrives whole, with the second. */
export class GenerateWriter {
  readonly #modelName: string;
  readonly #request: RawRequest;
  readonly #decode: 'write' | 'end';
  readonly #decoders = new Map<string, StringDecoder>();
  #origin: string[] = [];

  constructor({ modelName, verb }: GenerateInput, request: RawRequest) {
    this.#modelName = modelName;
    this.#request = request;
    this.#decode = verb === 'generate_stream' ? 'write' : 'end';
  }

  write(response: InferResponse): string {
    this.#origin = originMembers(this.#modelName, this.#request, response);
    const outputs = response.outputs.map(
      (output) => `${JSON.stringify(output.name)}:${this.#value(output)}`,
    );
    return `{${[...this.#origin, ...parameterMembers(response.parameters), ...outputs]}}`;
  }

  /** One more event if the stream ended inside a character, and otherwise none. */
  rest(): string[] {
    const members = [...this.#decoders]
      .map(([name, decoder]) => [name, decoder.end()])
      .filter(([, text]) => text !== '')
      .map((pair) => pair.map((text) => JSON.stringify(text)).join(':'));
    return members.length > 0 ? [`{${[...this.#origin, ...members]}}`] : [];
  }

  /** One element stands alone, and any other number make a flat list. */
  #value(tensor: Tensor): string {
    const isLone = elementCount(tensor.shape) === 1;
    if (isLone && tensor.datatype === 'BYTES') {
      const decoder = this.#decoders.get(tensor.name) ?? new StringDecoder();
      this.#decoders.set(tensor.name, decoder);
      return JSON.stringify(decoder[this.#decode](bytesOf(tensor.data).subarray(4)));
    }
    const list = Buffer.from(writeTensorJson(tensor)).toString();
    return isLone ? list.slice(1, -1) : list;
  }
}
