import { BufferPool } from '@conch/core';
import type { FastifyReply } from 'fastify';

const buffers = new BufferPool(48 * 1024 * 1024);

/** Lends `use` reused memory that workers can see, until both it and the reply have ended. */
export async function withReplyMemory<T>(
  { raw }: FastifyReply,
  use: (borrow: (byteLength: number) => Buffer) => Promise<T>,
): Promise<T> {
  const lent: Buffer[] = [];
  const takeBack = (): void => {
    for (const buffer of lent) buffers.give(buffer);
  };
  try {
    return await use((byteLength) => {
      const buffer = buffers.take(byteLength);
      lent.push(buffer);
      return buffer;
    });
  } finally {
    if (raw.destroyed) takeBack();
    else raw.once('close', takeBack);
  }
}
