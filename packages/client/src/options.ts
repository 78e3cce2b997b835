import type {
  DetectOptions,
  EmbeddingOptions,
  GenerationOptions,
  ReadOptions,
} from '@conch/core/api';
import type { WithMeta } from './meta.ts';
import type { CallOptions } from './transport.ts';

/** A file's bytes, in any format that Conch reads. */
export type Photo = Blob | ArrayBuffer | Uint8Array;

/** Throws if it is cut short. Leaving its loop hangs up, which stops the work. */
export type Stream<Item> = WithMeta<AsyncGenerator<Item>>;

/** The options of the model's own task apply to every item. */
export type BatchOptions = CallOptions &
  ReadOptions &
  Partial<DetectOptions & EmbeddingOptions> &
  Omit<GenerationOptions, 'stream' | 'stream_options'> & {
    ordered?: boolean;
    mode?: 'chat' | 'completion';
    system?: string;
  };
