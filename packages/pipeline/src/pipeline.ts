import { availableParallelism } from 'node:os';
import { isDeepStrictEqual } from 'node:util';
import { Backend } from '@conch/backend';
import { Cache, RedisLink } from '@conch/cache';
import { ConchError, type Logger, quote } from '@conch/core';
import type { ModelSettings, Settings } from '@conch/core/settings';
import { Admission } from './admit/admission.ts';
import { Bulkheads } from './admit/bulkhead.ts';
import { type Grant, grantedModels, grantsTensors } from './admit/grant.ts';
import { CacheNamespace } from './cache/namespace.ts';
import { requiredOutputsOf } from './infer/ensemble.ts';
import { Pool } from './pool/pool.ts';
import { imagePathStatus } from './pool/steps.ts';
import { ServedModel } from './served-model.ts';
import type { PipelineTask } from './task.ts';

type Parts = Pick<Pipeline, 'backend' | 'pool' | 'fastPaths' | 'redis' | 'cache'>;

/** Everything between a request's bytes and its answer, opened and closed together. */
export class Pipeline {
  readonly backend: Backend;
  readonly pool: Pool;
  readonly admission: Admission;
  /** Which of the workers' fast paths this machine can run. */
  readonly fastPaths: Record<string, boolean>;
  readonly redis: RedisLink | undefined;
  readonly cache: Cache;
  readonly #settings: Settings;
  readonly #tasks: readonly PipelineTask[];
  readonly #bulkheads: Bulkheads;
  #models: readonly ServedModel[] = [];

  private constructor(settings: Settings, tasks: readonly PipelineTask[], parts: Parts) {
    this.backend = parts.backend;
    this.pool = parts.pool;
    this.fastPaths = parts.fastPaths;
    this.redis = parts.redis;
    this.cache = parts.cache;
    this.admission = new Admission(settings.limits);
    this.#settings = settings;
    this.#tasks = tasks;
    this.#bulkheads = new Bulkheads(parts.backend.slots, settings);
    this.setModels(settings.models);
  }

  /** Resolves once every worker has warmed up. */
  static async open(
    settings: Settings,
    tasks: readonly PipelineTask[],
    log: Logger,
  ): Promise<Pipeline> {
    const backend = await Backend.open(settings, log);
    const pool = new Pool(settings.workers ?? availableParallelism(), log);
    try {
      const [status] = await pool.runOnAll(imagePathStatus);
      if (status?.reason)
        log.warn({}, `Decoding JPEG with sharp, which is slower: ${status.reason}`);
      const fastPaths = { jpeg_turbo: status?.jpegDecoder === 'libjpeg-turbo', simd: true };
      const redis = settings.redis && (await RedisLink.open(settings.redis, log));
      const cache = await Cache.open({
        redis,
        memoryBytes: settings.cache.memory,
        waitMs: settings.cache.wait,
        leaveRoom: !settings.jobs.redis,
      });
      return new Pipeline(settings, tasks, { backend, pool, fastPaths, redis, cache });
    } catch (error) {
      await pool.close();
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
        this.serve(name, own),
    );
    this.#bulkheads.setConfigured(this.#models.map(({ onServer }) => onServer.name));
  }

  modelsFor(grant: Grant): readonly ServedModel[] {
    return grantedModels(this.models, grant);
  }

  /** The granted model that a request names, by its key or else by the server's name for it, or the task's first. */
  model<Own extends ModelSettings, Input, Options, Answer>(
    { contract: { name: task } }: PipelineTask<Own, Input, Options, Answer>,
    name: string | undefined,
    grant: Grant,
  ): ServedModel<Own, Input, Options, Answer> {
    const candidates = this.modelsFor(grant).filter((model) => model.task === task);
    const found = name === undefined ? candidates[0] : modelNamed(candidates, name);
    if (found) return found as ServedModel<Own, Input, Options, Answer>;

    const known = candidates.map((model) => model.name).join(', ');
    const message = known
      ? `There is no ${task} model named ${quote(name)}. The ${task} models are: ${known}.`
      : grant.models
        ? `This key may use no ${task} model.`
        : `No model has the task ${task}. Add one under "models" in conch.yaml.`;
    throw new ConchError('model_not_found', message, { param: 'model' });
  }

  /** Any granted model of the backend's, for a task that needs no settings. One that is not listed lasts for one request. */
  backendModel<Own extends ModelSettings, Input, Options, Answer>(
    { contract: { name: task } }: PipelineTask<Own, Input, Options, Answer>,
    { name, version }: { name: string; version?: string | undefined },
    grant: Grant,
  ): ServedModel<Own, Input, Options, Answer> | undefined {
    const candidates = this.models.filter((model) => model.task === task);
    const listed = modelNamed(candidates, name);
    if (!grantsTensors(this.models, grant, listed?.onServer.name ?? name)) return undefined;
    const model =
      (version === undefined && listed) ||
      this.serve(listed?.name ?? name, { ...listed?.settings, task, version });
    return model as ServedModel<Own, Input, Options, Answer>;
  }

  async close(): Promise<void> {
    // Workers first: one may still be writing to a slot's file.
    await this.pool.close();
    await this.backend.close();
    this.cache.close();
    this.redis?.close();
  }

  /** Joins settings to their task, without adding the model to those that callers see. */
  serve(name: string, own: ModelSettings): ServedModel {
    const { backend, pool } = this;
    const { limits, cache: general } = this.#settings;
    const task = this.#tasks.find(({ contract }) => contract.name === own.task) as PipelineTask;
    const caching = own.cache ?? (general.enabled && task.contract.cache === undefined);
    const ttlMs = (typeof caching === 'object' && caching.ttl) || general.ttl;
    return new ServedModel(name, task, own, {
      backend,
      targetFor: (model) => {
        const bulkhead = this.#bulkheads.of(model.name);
        const quota = bulkhead.quota(name, own.concurrency);
        // The limit decides whether a very large photo is scaled while it is decoded.
        const shaping = { ...own, pixels: limits.pixels };
        const cache = caching ? new CacheNamespace(this.cache, model, shaping, ttlMs) : undefined;
        // A caller who brings the tensors chooses the outputs too.
        const requiredOutputs = task.contract.input === 'tensors' ? [] : requiredOutputsOf(model);
        return { model, backend, pool, limits, bulkhead, quota, cache, requiredOutputs };
      },
    });
  }
}

/** By its key in the settings, or else by the server's name for it. */
export function modelNamed(models: readonly ServedModel[], name: string): ServedModel | undefined {
  return (
    models.find((model) => model.name === name) ??
    models.find((model) => model.onServer.name === name)
  );
}
