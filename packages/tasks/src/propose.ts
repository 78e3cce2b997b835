import type { Backend, Model } from '@conch/backend';
import { ConchError } from '@conch/core';
import { Scope } from '@conch/pipeline';
import type { Proposal, Task } from './task.ts';

/** The same, but asks the model where its tensors leave a choice that its answers can settle. */
export async function proposeWithTrial(
  model: Model,
  tasks: readonly Task[],
  backend: Backend,
  timeoutMs: number,
): Promise<Proposal> {
  const proposal = propose(model, tasks);
  const scope = new Scope(timeoutMs);
  try {
    return (await proposal.refine?.(backend, scope)) ?? proposal;
  } finally {
    scope.end();
  }
}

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
