import { BinaryWriter, WireType } from '@bufbuild/protobuf/wire';
import { BufferPool, copyBytes, freeBytes } from '@conch/core';
import type { CallOptions } from './channel.ts';
import {
  ModelInferRequest,
  type ModelInferResponse,
  GRPCInferenceServiceService as service,
} from './generated/inference.ts';
import type { Server } from './server.ts';

const rawInputContentsField = 7;
const largeMessageBytes = 64 * 1024;
const buffers = new BufferPool(64 * 1024 * 1024);

/** ModelInfer. A large message touches no fresh memory, which would cost more than sending it does. */
export async function callInfer(
  server: Server,
  message: ModelInferRequest,
  options: CallOptions,
): Promise<ModelInferResponse> {
  const parts = partsOf(message);
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  const send = (bytes: Buffer) =>
    server.call({ ...service.modelInfer, requestSerialize: () => bytes }, message, options);
  if (length < largeMessageBytes) return send(Buffer.concat(parts, length));

  const buffer = buffers.take(length);
  const bytes = buffer.subarray(0, length);
  let position = 0;
  for (const part of parts) {
    copyBytes(part, bytes, position);
    position += part.length;
  }

  // grpc-js copies a message into a frame of its own. Ours is free from then on, and the frame can
  // be freed as soon as the server has answered. A grpc-js that did otherwise would only be slower.
  let frame: Uint8Array | undefined;
  bytes.copy = (target, start = 0) => {
    copyBytes(bytes, target, start);
    if (!frame) buffers.give(buffer);
    frame = target;
    return length;
  };
  const response = await send(bytes);
  if (frame) freeBytes(frame);
  return response;
}

/** The generated encoder would copy each tensor twice. */
function partsOf(message: ModelInferRequest): Uint8Array[] {
  return [
    ModelInferRequest.encode({ ...message, rawInputContents: [] }).finish(),
    ...message.rawInputContents.flatMap((raw) => [
      new BinaryWriter()
        .tag(rawInputContentsField, WireType.LengthDelimited)
        .uint32(raw.length)
        .finish(),
      raw,
    ]),
  ];
}
