import { stat } from 'node:fs/promises';
import type { ModelIndex } from '@conch/backend/protocol';
import { messageOf } from '@conch/core';
import { status } from '@grpc/grpc-js';
import type { Model } from '../model.ts';
import { ModelInstance, onlyVersion } from './model-instance.ts';
import { invalidArgument, StatusError } from './status.ts';

type ModelState = Pick<ModelIndex, 'state' | 'reason'> & { instance?: ModelInstance };

/** Every model that the engine was asked to serve, and how its loading went. */
export class Repository {
  readonly #entries = new Map<string, ModelState>();

  /** A model that fails stays listed, with the reason. */
  async load(name: string, file: string, open: () => Promise<Model>): Promise<void> {
    this.#entries.set(name, { state: 'LOADING', reason: 'still loading' });
    try {
      const model = await open();
      const { size, mtimeMs } = await stat(file);
      const instance = new ModelInstance(name, model, `${size}-${mtimeMs}`);
      this.#entries.set(name, { state: 'READY', reason: '', instance });
    } catch (error) {
      this.markUnavailable(name, messageOf(error));
      throw error;
    }
  }

  markUnavailable(name: string, reason: string): void {
    this.#entries.set(name, { state: 'UNAVAILABLE', reason });
  }

  find(name: string, version: string): ModelInstance {
    if (!/^\d*$/.test(version)) throw invalidArgument(`invalid model version '${version}'`);
    const entry = this.#entries.get(name);
    const unknown = `Request for unknown model: '${name}'`;
    if (!entry) throw new StatusError(status.NOT_FOUND, `${unknown} is not found`);
    if (!isServedVersion(version)) {
      throw new StatusError(status.NOT_FOUND, `${unknown} version ${version} is not found`);
    }
    if (entry.instance) return entry.instance;
    throw new StatusError(
      status.UNAVAILABLE,
      `Model '${name}' version ${onlyVersion} is not at ready state: ${entry.reason}`,
    );
  }

  isReady(name: string, version: string): boolean {
    return isServedVersion(version) && this.#entries.get(name)?.state === 'READY';
  }

  ready(): ModelInstance[] {
    return [...this.#entries.values()].flatMap(({ instance }) => instance ?? []);
  }

  index(): ModelIndex[] {
    return Array.from(this.#entries, ([name, { state, reason }]) => ({
      name,
      version: onlyVersion,
      state,
      reason,
    }));
  }
}

function isServedVersion(version: string): boolean {
  return version === '' || version === onlyVersion;
}
