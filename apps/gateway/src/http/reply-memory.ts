import { BufferPool, type Loan } from '@conch/core';
import type { FastifyReply } from 'fastify';

const buffers = new BufferPool(48 * 1024 * 1024);

/** Lends `use` reused memory that workers can see, until both it and the reply have ended. */
export async function withReplyMemory<T>(
  { raw }: FastifyReply,
  use: (borrow: Loan['borrow']) => Promise<T>,
): Promise<T> {
  const { borrow, repay } = buffers.loan();
  try {
    return await use(borrow);
  } finally {
    if (raw.destroyed) repay();
    else raw.once('close', repay);
  }
}
