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
  let frame: Uint8Array | undefined;
  // It runs again if the call is resent, and by then the first buffer may hold another's tensors.
  const requestSerialize = (): Buffer =>
    length < largeMessageBytes
      ? Buffer.concat(parts, length)
      : inPooledBuffer(parts, length, (copy) => {
          frame = copy;
        });
  const response = await server.call({ ...service.modelInfer, requestSerialize }, message, options);
  if (frame) freeBytes(frame);
  return response;
}

/**
 * grpc-js copies a message into a frame of its own. The buffer is free from then on, and the frame
 * can be freed as soon as the server has answered. A grpc-js that did otherwise would only be slower.
 */
function inPooledBuffer(
  parts: Uint8Array[],
  length: number,
  onFrame: (frame: Uint8Array) => void,
): Buffer {
  const buffer = buffers.take(length);
  const bytes = buffer.subarray(0, length);
  let position = 0;
  for (const part of parts) {
    copyBytes(part, bytes, position);
    position += part.length;
  }
  let copied = false;
  bytes.copy = (target, start = 0) => {
    copyBytes(bytes, target, start);
    if (!copied) buffers.give(buffer);
    copied = true;
    onFrame(target);
    return length;
  };
  return bytes;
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
