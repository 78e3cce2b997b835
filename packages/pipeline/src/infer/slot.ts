import { type InferRequest, type Reservation, sequenceOf } from '@conch/backend';
import { BufferPool, type Loan } from '@conch/core';
import { metrics } from '@conch/telemetry';
import { type Storage, sliceStorage } from '@conch/tensor';
import type { ModelContext } from '../model-context.ts';
import type { UnaryCall } from '../task.ts';
import { aligned, largeTensorBytes, SlotLayout } from './slot-layout.ts';
import { placeTensors } from './steps.ts';

type CallSlot = Reservation & { layout: SlotLayout };

/** The tensor memory that a call holds during its turn. */
interface CallMemory {
  reserved: CallSlot | undefined;
  /** For large outputs that come over the channel. */
  answers: Loan | undefined;
}

const answerBuffers = new BufferPool(64 * 1024 * 1024);

/** Waits for the call's turn at the model and then for tensor memory, and holds both while `use` runs. */
export function inTurn<T>(
  context: ModelContext,
  call: UnaryCall<unknown>,
  use: (memory: CallMemory) => Promise<T>,
): Promise<T> {
  const inSlot = async (): Promise<T> => {
    const reserved = await reserveSlot(context, call);
    const isLarge = call.outputs.some(({ byteLength }) => byteLength >= largeTensorBytes);
    const answers = isLarge ? answerBuffers.loan() : undefined;
    try {
      return await use({ reserved, answers });
    } finally {
      reserved?.release();
      answers?.repay();
    }
  };
  // The server may hold a new sequence until others end, so their steps must not queue behind it.
  if (sequenceOf(call.parameters)) return inSlot();
  const { bulkhead, model } = context.target;
  bulkhead.scheduler.batches = (model.maxBatchSize ?? 0) > 1;
  return bulkhead.scheduler.run(context.scope, context.work, inSlot);
}

/** Tensors that exist already take a slot only if that pays. */
async function reserveSlot(
  { target, work }: ModelContext,
  { inputs, outputs }: UnaryCall<unknown>,
): Promise<CallSlot | undefined> {
  const inputBytes =
    'encode' in inputs
      ? inputs.byteLength
      : inputs.reduce((sum, { data }) => sum + aligned(data.byteLength), 0);
  const layout = new SlotLayout(inputBytes, outputs);
  if (!('encode' in inputs)) {
    if (layout.byteLength < largeTensorBytes) return undefined;
    if (!target.backend.sharesMemory) return void metrics.sharedFallbacks.of().add();
  }
  const { open, release } = await work.time('queue', () =>
    target.bulkhead.reserve(layout.byteLength, work),
  );
  return { open, release, layout };
}

/** The call's request, with its inputs written to the slot if it has one. */
export async function placeInputs(
  context: ModelContext,
  { id, parameters, inputs, outputs }: UnaryCall<unknown>,
  { reserved, answers }: CallMemory,
): Promise<InferRequest> {
  const borrow = answers?.borrow;
  if (!reserved)
    return { id, parameters, inputs: inputs as InferRequest['inputs'], outputs, borrow };
  const { inputBytes } = reserved.layout;
  const open = async (): Promise<Storage> =>
    sliceStorage((await reserved.open()).storage, 0, inputBytes);
  const placed = await ('encode' in inputs
    ? inputs.encode(open)
    : context.step(placeTensors, async () => [inputs, await open()] as const, inputBytes));
  const slot = await reserved.open();
  const targets = reserved.layout.outputsIn(slot.file?.storage);
  return { id, parameters, inputs: placed, outputs: targets, slot, borrow };
}
