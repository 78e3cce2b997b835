// Lets the models that one request runs share a photo's decoded pixels. See `PixelMemo`.
import { BufferPool } from '@conch/core';

/** Holds 1280×960. A detector of 640 pixels decodes any wider photo at a reduced size. */
const memoBytes = 4 * 1024 * 1024;
/** This memory is outside `limits`, so it has its own bound. Past that, each model decodes anew. */
const maxMemos = 16;

const buffers = new BufferPool(maxMemos * memoBytes);
const memos = new Map<Uint8Array, Buffer>();

/** Gives `use` the same photos, each with a memo while there are any to spare. */
export async function withMemos<T>(
  photos: readonly Uint8Array[],
  use: (photos: Uint8Array[]) => Promise<T>,
): Promise<T> {
  // A view of its own ties each memo to this call.
  const views = photos.map((photo) => photo.subarray());
  for (const view of views.slice(0, maxMemos - memos.size))
    memos.set(view, buffers.take(memoBytes).fill(0, 0, 1));
  try {
    return await use(views);
  } finally {
    for (const view of views) {
      const memo = memos.get(view);
      if (memo) buffers.give(memo);
      memos.delete(view);
    }
  }
}

export function memoOf(photo: Uint8Array): Uint8Array | undefined {
  return memos.get(photo);
}
