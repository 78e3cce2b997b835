import { ConchError } from '@conch/core';
import type { Chunks } from './chunks.ts';

/** A part of a form, or an entry of a zip. */
export interface NamedFile {
  /** Only ever a label. */
  name: string;
  type?: string | undefined;
  chunks: Chunks;
}

/** A file that cannot be read, among others that can. */
export class DamagedFile extends ConchError {}
