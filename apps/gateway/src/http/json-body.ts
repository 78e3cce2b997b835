import { ConchError, messageOf } from '@conch/core';
import type { Admitted } from './admitted.ts';

const utf8 = new TextDecoder('utf8', { fatal: true });

/** For bodies that are mostly text: cloning one back from a worker would cost as much as parsing it. */
export async function readJson({ upload }: Admitted): Promise<unknown> {
  const body = await upload.read();
  try {
    return JSON.parse(utf8.decode(body));
  } catch (error) {
    throw new ConchError('invalid_request', `The body is not valid JSON: ${messageOf(error)}`);
  }
}
