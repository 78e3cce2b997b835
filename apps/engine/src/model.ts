import type { Parameters } from '@conch/backend';
import type { Signature, Tensor } from '@conch/tensor';

export type OutputTensor = Tensor & { data: Uint8Array };

/** What the server needs of a runtime. It checks, counts and encodes for every model. */
export type Model = UnaryModel | DecoupledModel;

interface ModelMetadata {
  /** Triton's names for this kind of model. */
  readonly platform: string;
  readonly backend: string;
  readonly signature: Signature;
  /** The inputs that a request may leave out. */
  readonly optionalInputs?: ReadonlySet<string>;
}

/** Gives one response for each request. */
export interface UnaryModel extends ModelMetadata {
  readonly decoupled: false;
  /** Called for one request at a time, with inputs that fit the signature. */
  infer(inputs: readonly Tensor[], outputNames: readonly string[]): Promise<OutputTensor[]>;
}

/** Gives any number of responses, to many requests at once, and keeps its own queue. */
export interface DecoupledModel extends ModelMetadata {
  readonly decoupled: true;
  stream(
    inputs: readonly Tensor[],
    parameters: Parameters,
    signal: AbortSignal,
  ): AsyncIterable<ModelResponse>;
}

export interface ModelResponse {
  outputs: OutputTensor[];
  final: boolean;
}
