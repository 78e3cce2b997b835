import type { Model } from '@conch/backend';
import { ConchError } from '@conch/core';
import type { Proposal, Task } from './task.ts';

/** The first task, by rank, that both recognizes a model's tensors and accepts them. */
export function propose(model: Model, tasks: readonly Task[]): Proposal {
  const ranked = tasks.toSorted((a, b) => (a.propose?.rank ?? 0) - (b.propose?.rank ?? 0));
  for (const { contract, propose, prepare } of ranked) {
    try {
      const proposal = propose?.from(model);
      if (!proposal) continue;
      const settings = contract.settings('.').parse({ ...proposal.settings, ...proposal.assumed });
      prepare(settings as never, model);
      return proposal;
    } catch (error) {
      if (!(error instanceof ConchError && error.code === 'model_mismatch')) throw error;
    }
  }
  throw new Error('No task takes any tensors, as the last of them should.');
}
