import { availableParallelism } from 'node:os';
import { isDeepStrictEqual } from 'node:util';
import { Backend } from '@conch/backend';
import { Cache, RedisLink } from '@conch/cache';
import { ConchError, type Logger, quote } from '@conch/core';
import type { Settings, TaskName } from '@conch/core/settings';
import { Admission } from './admission.ts';
import { type Grant, grantedModels, grantsTensors } from './grant.ts';
import { Lanes } from './lane.ts';
import { type Provisions, ServedModel } from './served-model.ts';
import { Shelf } from './shelf.ts';
import { type StartedWorkers, startWorkers, type Workers } from './workers.ts';

interface Parts extends StartedWorkers {
  backend: Backend;
  redis: RedisLink | undefined;
  cache: Cache;
}

/** Everything between a request's bytes and its answer, opened and closed together. */
export class Pipeline {
  readonly backend: Backend;
  readonly workers: Workers;
  readonly admission: Admission;
  /** Which of the workers' fast paths this machine can run. */
  readonly fastPaths: StartedWorkers['fastPaths'];
  readonly redis: RedisLink | undefined;
  readonly cache: Cache;
  readonly #provisions: Provisions;
  readonly #lanes: Lanes;
  #models: readonly ServedModel[] = [];

  private constructor(settings: Settings, { backend, workers, fastPaths, redis, cache }: Parts) {
    const { limits } = settings;
    this.fastPaths = fastPaths;
    this.backend = backend;
    this.workers = workers;
    this.redis = redis;
    this.cache = cache;
    this.admission = new Admission(limits);
    this.#lanes = new Lanes(backend.slots, settings);
    this.#provisions = {
      backend,
      workers,
      limits,
      shelfOf: (model, own) => Shelf.for(cache, settings.cache, model, own),
      laneOf: ({ name }) => this.#lanes.of(name),
    };
    this.setModels(settings.models);
  }

  static async open(settings: Settings, log: Logger): Promise<Pipeline> {
    const backend = await Backend.open(settings, log);
    try {
      const started = await startWorkers(settings.workers ?? availableParallelism(), log);
      const redis = settings.redis && (await RedisLink.open(settings.redis, log));
      const cache = await Cache.open({
        redis,
        memoryBytes: settings.cache.memory,
        waitMs: settings.cache.wait,
        leaveRoom: !settings.jobs.redis,
      });
      return new Pipeline(settings, { backend, ...started, redis, cache });
    } catch (error) {
      await backend.close();
      throw error;
    }
  }

  get models(): readonly ServedModel[] {
    return this.#models;
  }

  /** Work in flight keeps the model that it has. A model whose settings are the same stays as it is. */
  setModels(models: Settings['models']): void {
    const kept = this.#models;
    this.#models = Object.entries(models).map(
      ([name, own]) =>
        kept.find((model) => model.name === name && isDeepStrictEqual(model.settings, own)) ??
        new ServedModel(name, own, this.#provisions),
    );
    this.#lanes.setConfigured(this.#models.map(({ onServer }) => onServer.name));
  }

  modelsFor(grant: Grant): readonly ServedModel[] {
    return grantedModels(this.models, grant);
  }

  /** The granted model that a request names, by its key or else by the server's name for it, or the task's first. */
  model<Name extends TaskName>(
    task: Name,
    name: string | undefined,
    grant: Grant,
  ): ServedModel<Name> {
    const candidates = this.modelsFor(grant).filter((model) => model.task === task);
    const found =
      name === undefined
        ? candidates[0]
        : (candidates.find((model) => model.name === name) ??
          candidates.find((model) => model.onServer.name === name));
    if (found) return found as unknown as ServedModel<Name>;

    const known = candidates.map((model) => model.name).join(', ');
    const message = known
      ? `There is no ${task} model named ${quote(name)}. The ${task} models are: ${known}.`
      : grant.models
        ? `This key may use no ${task} model.`
        : `No model has the task ${task}. Add one under "models" in conch.yaml.`;
    throw new ConchError('model_not_found', message, { param: 'model' });
  }

  /** Any granted model of the backend's, for raw tensors. One that is not listed lasts for one request, so nothing piles up. */
  rawModel(
    name: string,
    version: string | undefined,
    grant: Grant,
  ): ServedModel<'raw'> | undefined {
    const candidates = this.models.filter(({ task }) => task === 'raw') as ServedModel<'raw'>[];
    const listed =
      candidates.find((model) => model.name === name) ??
      candidates.find((model) => model.onServer.name === name);
    if (!grantsTensors(this.models, grant, listed?.onServer.name ?? name)) return undefined;
    if (listed && version === undefined) return listed;
    const settings = { ...listed?.settings, task: 'raw', version } as const;
    return new ServedModel<'raw'>(listed?.name ?? name, settings, this.#provisions);
  }

  async close(): Promise<void> {
    // Workers first: one may still be writing to a slot's file.
    await this.workers.close();
    await this.backend.close();
    this.cache.close();
    this.redis?.close();
  }
}
