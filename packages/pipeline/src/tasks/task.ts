import type { Model } from '@conch/backend';
import type { Run } from '../run.ts';

/** A way to answer several inputs with one call, which batches use. */
export interface Group<Input, Answer> {
  /** The most inputs that it takes, given `limits.tensor_memory`. */
  sizeWithin(tensorMemory: number): number;
  run(inputs: readonly Input[], run: Run): Promise<Answer[]>;
}

export interface Runner<Input, Answer> {
  (input: Input, run: Run): Promise<Answer>;
  group?: Group<Input, Answer> | undefined;
}

/** How one kind of input becomes tensors, and how tensors become an answer. */
export interface Task<Settings, Input, Answer> {
  /** Runs once for each form that the model takes. Throws `model_mismatch` if the settings do not fit it. */
  prepare(settings: Settings, model: Model): Runner<Input, Answer>;
}
