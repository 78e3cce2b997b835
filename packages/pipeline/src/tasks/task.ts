import type { Model } from '@conch/backend';
import type { Run } from '../run.ts';

/** How one kind of input becomes tensors, and how tensors become an answer. */
export interface Task<Settings, Input, Answer> {
  /** Runs once for each form that the model takes. Throws `model_mismatch` if the settings do not fit it. */
  prepare(settings: Settings, model: Model): (input: Input, run: Run) => Promise<Answer>;
}
