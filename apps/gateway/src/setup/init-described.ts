import { isAbsolute, relative } from 'node:path';
import { applyDescription, describeUltralyticsParameter } from '@conch/models';
import type { Proposal } from '@conch/tasks';
import { needsExactPixels } from './check-settings.ts';
import { keysOf, type Resolved } from './resolve-settings.ts';
import type { Entry } from './settings-text.ts';

/** What a model says about itself replaces what its tensors suggest. `folder` is the new file's. */
export function withDescription(entry: Entry, resolved: Resolved, folder: string): Entry {
  if ('problem' in entry) return entry;
  const proposal = fromFiles(entry.name, resolved, folder) ?? fromParameter(entry.model.parameters);
  return { ...entry, proposal: proposal ?? withExactPixels(entry.proposal) };
}

function withExactPixels(proposal: Proposal): Proposal {
  const { settings } = proposal;
  if (!needsExactPixels(settings.task)) return proposal;
  return { ...proposal, settings: { ...settings, image: { exact: true } } };
}

/** By reference, so that the settings follow the next pull. */
function fromFiles(name: string, resolved: Resolved, folder: string): Proposal | undefined {
  const refusal = resolved.leftOut.get(name);
  if (refusal) return refused([refusal]);
  const { found, described } = resolved.provenance.get(name) ?? {};
  if (!found || !described) return undefined;
  const path = relative(folder, found);
  const from = isAbsolute(path) || path.startsWith('..') ? path : `./${path}`;
  return {
    settings: { task: described.settings.task, from },
    questions: described.doubts.map((text) => ({ text })),
  };
}

/** Written out, since Conch reads a server's parameters only here. */
function fromParameter(parameters: readonly (readonly [string, string])[]): Proposal | undefined {
  const description = describeUltralyticsParameter(new Map(parameters).get('metadata') ?? '');
  if (!description) return undefined;
  const { settings, refusals } = applyDescription({}, description, keysOf);
  return refusals.length > 0 ? refused(refusals) : { settings, questions: [] };
}

function refused(reasons: string[]): Proposal {
  return { settings: { task: 'raw' }, questions: reasons.map((text) => ({ text })) };
}
