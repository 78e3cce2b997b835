import { ConchError } from '@conch/core';
import type { Chunks } from './chunks.ts';

/** A part of a form, or an entry of a zip. */
export interface NamedFile {
  /** Used as an id, and never as a path. */
  name: string;
  type?: string | undefined;
  chunks: Chunks;
}

/** One file is unreadable, but the rest of its form or archive can still be read. */
export class DamagedFile extends ConchError {}
