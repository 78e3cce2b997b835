import { BinaryReader, WireType } from '@bufbuild/protobuf/wire';
import { type ModelInferResponse, ModelStreamInferResponse } from './generated/inference.ts';

const inferResponseTag = (2 << 3) | WireType.LengthDelimited;
const rawOutputTag = (6 << 3) | WireType.LengthDelimited;

/**
 * Makes the decoder for one stream. From token to token only the raw contents change, so the names,
 * shapes and parameters in front of them are decoded again only when their bytes differ.
 */
export function streamDecoder(): (message: Buffer) => ModelStreamInferResponse {
  let known: { head: Buffer; response: ModelInferResponse } | undefined;

  return (message) => {
    const reader = new BinaryReader(message);
    const onlyResponse =
      message[0] === inferResponseTag &&
      reader.uint32() > 0 &&
      reader.uint32() === reader.len - reader.pos;
    if (!onlyResponse) return ModelStreamInferResponse.decode(message);

    const start = reader.pos;
    if (known?.head.equals(message.subarray(start, start + known.head.length))) {
      reader.pos += known.head.length;
      const rawOutputContents: Uint8Array[] = [];
      while (message[reader.pos] === rawOutputTag) {
        reader.pos++;
        rawOutputContents.push(reader.bytes());
      }
      if (reader.pos === reader.len)
        return { errorMessage: '', inferResponse: { ...known.response, rawOutputContents } };
    }

    const decoded = ModelStreamInferResponse.decode(message);
    reader.pos = start;
    const end = skipHead(reader, message);
    const response = { ...(decoded.inferResponse as ModelInferResponse), rawOutputContents: [] };
    known =
      end === undefined ? undefined : { head: Buffer.from(message.subarray(start, end)), response };
    return decoded;
  };
}

/** Where the raw contents start, if there are some and nothing else follows them. */
function skipHead(reader: BinaryReader, message: Buffer): number | undefined {
  let end: number | undefined;
  while (reader.pos < reader.len) {
    if (message[reader.pos] === rawOutputTag) end ??= reader.pos;
    else if (end !== undefined) return undefined;
    reader.skip(reader.tag()[1]);
  }
  return end;
}
