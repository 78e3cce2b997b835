import { availableParallelism } from 'node:os';
import { Backend } from '@conch/backend';
import { ConchError, type Logger, quote } from '@conch/core';
import type { Settings, TaskName } from '@conch/core/settings';
import { Admission } from './admission.ts';
import type { Resources } from './run.ts';
import { ServedModel } from './served-model.ts';
import { type StartedWorkers, startWorkers, type Workers } from './workers.ts';

/** Everything between a request's bytes and its answer, opened and closed together. */
export class Pipeline {
  readonly backend: Backend;
  readonly workers: Workers;
  readonly admission: Admission;
  readonly models: readonly ServedModel[];
  /** Which of the workers' fast paths this machine can run. */
  readonly fastPaths: StartedWorkers['fastPaths'];
  readonly #resources: Resources;

  private constructor(
    { models, limits }: Settings,
    backend: Backend,
    { workers, fastPaths }: StartedWorkers,
  ) {
    this.fastPaths = fastPaths;
    this.backend = backend;
    this.workers = workers;
    this.admission = new Admission(limits.concurrency, limits.streams);
    this.#resources = { backend, workers, limits };
    this.models = Object.entries(models).map(
      ([name, settings]) => new ServedModel(name, settings, this.#resources),
    );
  }

  static async open(settings: Settings, log: Logger): Promise<Pipeline> {
    const backend = await Backend.open(settings, log);
    try {
      return new Pipeline(
        settings,
        backend,
        await startWorkers(settings.workers ?? availableParallelism(), log),
      );
    } catch (error) {
      await backend.close();
      throw error;
    }
  }

  /** The model that a request names, by its key or else by the server's name for it, or the task's first. */
  model<Name extends TaskName>(task: Name, name: string | undefined): ServedModel<Name> {
    const candidates = this.models.filter((model) => model.task === task);
    const found =
      name === undefined
        ? candidates[0]
        : (candidates.find((model) => model.name === name) ??
          candidates.find((model) => model.onServer.name === name));
    if (found) return found as unknown as ServedModel<Name>;

    const known = candidates.map((model) => model.name).join(', ');
    const message = known
      ? `There is no ${task} model named ${quote(name)}. The ${task} models are: ${known}.`
      : `No model has the task ${task}. Add one under "models" in conch.yaml.`;
    throw new ConchError('model_not_found', message, { param: 'model' });
  }

  /** Any model of the backend's, for raw tensors. One that is not listed lasts for one request, so nothing piles up. */
  rawModel(name: string, version: string | undefined): ServedModel<'raw'> {
    const candidates = this.models.filter(({ task }) => task === 'raw') as ServedModel<'raw'>[];
    const listed =
      candidates.find((model) => model.name === name) ??
      candidates.find((model) => model.onServer.name === name);
    if (listed && version === undefined) return listed;
    const settings = { ...listed?.settings, task: 'raw', version } as const;
    return new ServedModel<'raw'>(listed?.name ?? name, settings, this.#resources);
  }

  async close(): Promise<void> {
    // Workers first: one may still be writing to a slot's file.
    await this.workers.close();
    await this.backend.close();
  }
}
