import type { Signature, Tensor } from '@conch/tensor';

export type Output = Tensor & { data: Uint8Array };

/** What the server needs of a runtime. It checks, queues, counts and encodes for every model. */
export interface Model {
  /** Triton's names for this kind of model. */
  readonly platform: string;
  readonly backend: string;
  readonly signature: Signature;
  /** Called for one request at a time, with inputs that fit the signature. */
  infer(inputs: readonly Tensor[], outputNames: readonly string[]): Promise<Output[]>;
}
