import { BinaryWriter, WireType } from '@bufbuild/protobuf/wire';
import { BufferPool, copyBytes } from '@conch/core';
import {
  ModelInferRequest,
  type ModelInferResponse,
  GRPCInferenceServiceService as service,
} from './generated/inference.ts';
import type { LentMessage } from './http2/channel.ts';
import { type InferRequest, type ModelName, toMessage } from './messages.ts';
import { sequenceOf } from './sequences.ts';
import type { Server } from './server.ts';
import type { Slot } from './shared-memory/slot.ts';
import type { CallOptions } from './transport.ts';

export interface Inference {
  model: ModelName;
  request: InferRequest;
  options: CallOptions;
}

const rawInputContentsField = 7;
const largeMessageBytes = 64 * 1024;
const buffers = new BufferPool(64 * 1024 * 1024);
const modelsWithLargeAnswers = new WeakSet<ModelName>();
const modelInfer = { ...service.modelInfer, requestSerialize: Buffer.concat };

/** ModelInfer, on the transport that suits it. With a `region`, tensors in the slot's file travel by name. */
export async function callInfer(
  server: Server,
  { model, request, options: { signal, deadline } }: Inference,
  region?: string,
): Promise<ModelInferResponse> {
  const options = { signal, deadline, headers: request.headers, borrow: request.borrow };
  const parts = partsOf(toMessage(model, request, region));
  const dependsOnOthers = region !== undefined || sequenceOf(request.parameters) !== undefined;
  const response = await (!dependsOnOthers && (isLarge(parts) || modelsWithLargeAnswers.has(model))
    ? server.nextHttp2Channel().send(modelInfer, lend(parts, request.slot), options)
    : server.channel.call(modelInfer, parts, options));
  if (isLarge(response.rawOutputContents)) modelsWithLargeAnswers.add(model);
  return response;
}

function isLarge(parts: Uint8Array[]): boolean {
  return parts.reduce((sum, part) => sum + part.length, 0) >= largeMessageBytes;
}

/**
 * The socket may read a cancelled call's message after the call has ended. So a slot is held and
 * sent as it is, and any other memory, whose owner may reuse it by then, is copied.
 */
function lend(parts: Uint8Array[], slot: Slot | undefined): LentMessage {
  const held = slot?.hold?.();
  const loan = buffers.loan();
  return {
    parts: parts.map((part) => {
      if (part.buffer === held?.memory) return part;
      if (part.length < largeMessageBytes) return Buffer.from(part);
      const copy = loan.borrow(part.length).subarray(0, part.length);
      copyBytes(part, copy, 0);
      return copy;
    }),
    release() {
      loan.repay();
      held?.release();
    },
  };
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
