import type { Model } from '@conch/backend';
import { ConchError } from '@conch/core';
import { modelSettings, type TaskName } from '@conch/core/settings';
import { type SettingsOf, tasks } from '../tasks/index.ts';
import type { Proposal } from './proposal.ts';
import { asClassifier, asDetector, asImageEncoder } from './propose-photo.ts';
import { asLanguageModel, asTextEncoder } from './propose-text.ts';

/** The more telling a kind's tensors, the earlier it stands. */
const readings = [asLanguageModel, asTextEncoder, asDetector, asImageEncoder, asClassifier];

const asTensors: Proposal = { settings: { task: 'raw' }, questions: [] };

/** The first reading of a model's tensors that its task accepts, or else raw tensors. */
export function propose(model: Model): Proposal {
  for (const read of readings) {
    try {
      const proposal = read(model);
      if (!proposal) continue;
      const settings = modelSettings('.').parse(proposal.settings);
      // Planning only asks that the tokenizer exists, so any path can stand in for the owner's.
      if (settings.task === 'embed') settings.tokenizer = '.';
      prepare(settings.task, settings, model);
      return proposal;
    } catch (error) {
      if (!(error instanceof ConchError && error.code === 'model_mismatch')) throw error;
    }
  }
  return asTensors;
}

function prepare<Name extends TaskName>(task: Name, settings: SettingsOf<Name>, model: Model) {
  tasks[task].prepare(settings, model);
}
