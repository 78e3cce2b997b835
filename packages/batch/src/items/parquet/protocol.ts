import type { ErrorReply } from '@conch/core/api';
import type { Entry } from '../item.ts';

/** The file is open in the decoder process under this descriptor. */
export const fileDescriptor = 4;

/** The decoder's one argument, as JSON. */
export interface DecodeOptions {
  column: string | undefined;
  wantsImages: boolean;
  /** The most bytes of one item. */
  itemLimit: number;
  /** The most bytes of the footer, which is read before any row group can be measured. */
  footerLimit: number;
}

interface RowGroupSize {
  /** From 1. */
  number: number;
  bytes: number;
}

/** The decoder sends the largest row group's size unasked, and then one reply for each message. */
export type DecoderReply =
  { largest: RowGroupSize } | { entries: Entry[] } | { done: true } | ErrorReply;
