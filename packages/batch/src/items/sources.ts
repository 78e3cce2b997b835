import { ConchError } from '@conch/core';
import type { Entry } from './item.ts';
import type { Reading } from './read.ts';

export function readBody(_chunks: AsyncIterable<Buffer>, _reading: Reading): AsyncIterable<Entry> {
  throw new ConchError('unsupported_media_type', 'The upload is of no known kind.');
}
