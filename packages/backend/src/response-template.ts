import { BinaryReader, WireType } from '@bufbuild/protobuf/wire';
import type { InferResponse } from './messages.ts';

const inferResponseTag = (2 << 3) | WireType.LengthDelimited;
const rawOutputTag = (6 << 3) | WireType.LengthDelimited;

/**
 * From token to token only a response's raw contents change. This reads a stream's message whose
 * names, shapes and parameters are, byte for byte, those of one that was decoded in full.
 */
export class ResponseTemplate {
  readonly #head: Uint8Array;
  readonly #response: InferResponse;

  private constructor(head: Uint8Array, response: InferResponse) {
    this.#head = head;
    this.#response = response;
  }

  /** `response` is what `message` decodes to. There is no template unless raw contents end it. */
  static of(message: Buffer, response: InferResponse): ResponseTemplate | undefined {
    const start = responseStart(message);
    if (start === undefined) return undefined;
    const reader = new BinaryReader(message);
    reader.pos = start;
    while (reader.pos < reader.len) {
      const end = reader.pos;
      const [field, type] = reader.tag();
      if (field === rawOutputTag >> 3) {
        const template = new ResponseTemplate(Buffer.from(message.subarray(start, end)), response);
        return template.read(message) && template;
      }
      reader.skip(type, field);
    }
    return undefined;
  }

  /** Undefined if the message differs in more than its contents. */
  read(message: Buffer): InferResponse | undefined {
    let at = responseStart(message);
    if (at === undefined) return undefined;
    // For so few bytes, a call to `Buffer.compare` costs more than this loop.
    const head = this.#head;
    for (let index = 0; index < head.length; index++)
      if (message[at++] !== head[index]) return undefined;

    const { modelVersion, parameters, outputs: known } = this.#response;
    const outputs: InferResponse['outputs'] = [];
    for (const output of known) {
      if (message[at] !== rawOutputTag) return undefined;
      const length = varintAt(message, at + 1);
      if (output.datatype !== 'BYTES' && length !== output.data.byteLength) return undefined;
      const start = afterVarint(message, at + 1);
      at = start + length;
      outputs.push({ ...output, data: message.subarray(start, at) });
    }
    return at === message.length ? { modelVersion, parameters, outputs } : undefined;
  }
}

/** Where the response's fields start, if the message holds nothing else. */
function responseStart(message: Buffer): number | undefined {
  if (message[0] !== inferResponseTag) return undefined;
  const start = afterVarint(message, 1);
  return start + varintAt(message, 1) === message.length ? start : undefined;
}

function varintAt(bytes: Buffer, start: number): number {
  let value = 0;
  for (let at = afterVarint(bytes, start) - 1; at >= start; at--)
    value = value * 128 + ((bytes[at] ?? 0) & 127);
  return value;
}

function afterVarint(bytes: Buffer, start: number): number {
  let at = start;
  while ((bytes[at] ?? 0) > 127) at++;
  return at + 1;
}
