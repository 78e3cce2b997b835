import type { Parameters } from '@conch/backend';
import type { Feed } from '@conch/core';
import type { V2InferOptions } from '@conch/core/api';
import type { Tensor } from '@conch/tensor';

interface Given {
  /** What the caller named the model, which the reply repeats. */
  modelName: string;
  body: Uint8Array;
}

export interface InferInput extends Given {
  verb: 'infer';
  /** The binary extension's header: where the JSON ends. 0 means one bare tensor. */
  jsonLength: number | undefined;
  format: 'json' | 'npy' | 'png' | 'jpeg' | 'webp';
  options: V2InferOptions;
  /** Lends memory that workers can see. The answer may lie in it. */
  borrow(byteLength: number): Buffer;
}

export interface GenerateInput extends Given {
  verb: 'generate' | 'generate_stream';
}

export type RawInput = InferInput | GenerateInput;

export type RawAnswer =
  /** With `jsonLength`, binary tensors follow the JSON. */
  | { kind: 'body'; bytes: Buffer; jsonLength?: number | undefined }
  | { kind: 'file'; format: InferInput['format']; output: string; bytes: Uint8Array }
  /** JSON texts, in batches of those that arrived together. */
  | { kind: 'events'; events: Feed<string[]> };

export type FinishedAnswer = Exclude<RawAnswer, { kind: 'events' }>;

/** A caller's request, read and checked against the model. */
export interface RawRequest {
  id: string;
  parameters: Parameters;
  inputs: (Tensor & { parameters?: Parameters })[];
  /** With none, the model gives them all. */
  outputs: { name: string; parameters: Parameters; binary: boolean }[];
  /** For outputs that are not named. */
  binaryOutputs: boolean;
}
