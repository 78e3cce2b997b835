import type { Model } from '@conch/backend';
import { messageOf, quote, SetupError } from '@conch/core';
import { SettingsDraft } from '@conch/core/settings';
import { applyDescription, describe, type ModelFolder, type Normalization } from '@conch/models';
import { loadTasks } from '@conch/tasks';
import { contracts } from '@conch/tasks/contracts';
import type { PhotoRunner } from '@conch/tasks/photo/runner';
import { keysOf } from './resolve-settings.ts';

/** How Conch would feed this model photos, by its description and its entry in conch.yaml. */
export async function normalizationOf(folder: ModelFolder, name: string): Promise<Normalization> {
  const { graph } = folder;
  if (!graph) throw new SetupError('--uint8 needs an ONNX model.');
  const draft = new SettingsDraft({ env: process.env });
  const written = Object(draft.values.models)[name] ?? {};
  const { settings: entry, refusals } = applyDescription(written, await describe(folder), keysOf);
  if (refusals.length > 0) throw new SetupError(refusals.join('\n'));
  if (entry.task === undefined) {
    throw new SetupError(
      `Nothing says how ${quote(name)} is fed. Write its entry in conch.yaml, and pull it again.`,
    );
  }

  const [settings] = Object.values(draft.parse(contracts, { [name]: entry }).models);
  const task = (await loadTasks()).find(({ contract }) => contract.name === entry.task);
  const [inputs, outputs] = [graph.inputs, graph.outputs].map((tensors) =>
    tensors.map(({ shape, ...rest }) => ({
      ...rest,
      shape: shape.map((side) => (typeof side === 'number' ? side : -1)),
    })),
  );
  const model = { name, inputs, outputs, parameters: [], optionalInputs: [] } as unknown as Model;
  try {
    const runner = task?.prepare(settings as never, model) ?? {};
    const { image } = runner as Partial<PhotoRunner<never, never>>;
    if (!image) throw new Error(`Its task is ${entry.task}, which takes no photos.`);
    if (image.datatype === 'UINT8') throw new Error('It takes bytes already.');
    const { layout, scale, mean, std } = image;
    return { name: image.name, layout, scale, mean, std };
  } catch (error) {
    throw new SetupError(`--uint8: ${messageOf(error)}`);
  }
}
