import { setImmediate, setTimeout } from 'node:timers/promises';
import { ConchError, loggable, type Semaphore } from '@conch/core';
import { errorBody } from '@conch/core/api';
import type { Settings } from '@conch/core/settings';
import { backgroundPriority, type Permit, Scope } from '@conch/pipeline';
import type { Result } from '@conch/tasks';
import { type Item, sizeOf } from '../items/item.ts';
import type { ItemOutcome } from '../rows/row.ts';
import { ConcurrencyLimit } from './concurrency-limit.ts';
import type { Plan } from './plan.ts';

export interface RunOptions {
  plan: Plan;
  /** Rows keep the order of the items. */
  ordered: boolean;
  useCache: boolean;
  /** The name of the caller's key, for metrics. */
  key?: string | undefined;
  signal: AbortSignal;
  /** The batch's own, which then counts against its model's share too. */
  permit?: Permit | undefined;
  /**
   * Called in place of an error row when the backend or the model is away. The item is tried again
   * once this resolves. If it rejects, so does the run.
   */
  onOutage?(error: ConchError): Promise<void>;
  /** Told of a refusal while no other call of the run is in flight. If it throws, so does the run. */
  onStarved?(error: ConchError): void;
  /** Told of a fault in Conch itself, whose cause the row leaves out. */
  onFault?(fault: ReturnType<typeof loggable>): void;
}

/** What all batches of a process share. */
export interface Capacity {
  calls: Semaphore;
  bytes: Semaphore;
}

const longestPauseMs = 500;

/** Takes one batch's groups of items to their outcomes. */
export class Executor {
  readonly limit: ConcurrencyLimit;
  readonly #options: RunOptions;
  readonly #capacity: Capacity;
  readonly #timeoutMs: number;
  readonly #scopes = new Set<Scope>();

  constructor(options: RunOptions, { batch, limits }: Settings, capacity: Capacity) {
    const { concurrency = batch.concurrency } = options.plan.model.settings;
    this.limit = new ConcurrencyLimit(Math.min(concurrency, batch.concurrency), limits.timeout);
    this.#options = options;
    this.#capacity = capacity;
    this.#timeoutMs = limits.timeout;
    options.signal.addEventListener('abort', () => {
      const reason = new ConchError('caller_left', 'The batch was stopped.');
      for (const scope of this.#scopes) scope.abort(reason);
    });
  }

  /** Rejects only if the whole run is to stop. */
  async settle(items: Item[]): Promise<ItemOutcome[]> {
    const { signal, onOutage, onStarved, onFault } = this.#options;
    for (let pauseMs = 10; ; pauseMs = Math.min(2 * pauseMs, longestPauseMs)) {
      const attempt = await this.#withinCapacity(items);
      signal.throwIfAborted();
      if (Array.isArray(attempt)) return attempt.map((result) => ({ result }));

      const { error, busy } = attempt;
      if (busy) {
        if (this.#scopes.size === 0) onStarved?.(error);
        this.limit.noteRefusal();
        await setTimeout(pauseMs * (0.5 + Math.random()), undefined, { signal });
      } else if (onOutage && (isOutage(error) || (await this.#hidesOutage(error)))) {
        await onOutage(error);
      } else if (items.length > 1 && !isOutage(error)) {
        // Halving finds the item at fault, whoever refused it, and the others keep their company.
        const half = items.length >> 1;
        return [
          ...(await this.settle(items.slice(0, half))),
          ...(await this.settle(items.slice(half))),
        ];
      } else {
        if (error.code === 'internal_error' || error.code === 'worker_failed')
          onFault?.(loggable(error));
        return items.map(() => errorBody(error));
      }
    }
  }

  async #withinCapacity(items: Item[]) {
    const { signal } = this.#options;
    const { calls, bytes } = this.#capacity;
    const weight = items.reduce((sum, item) => sum + sizeOf(item), 0);
    await calls.acquire({ signal });
    try {
      await bytes.acquire({ signal, weight });
      return await this.#attempt(items).finally(() => bytes.release(weight));
    } finally {
      calls.release();
    }
  }

  async #attempt(items: Item[]): Promise<Result[] | { error: ConchError; busy: boolean }> {
    const { plan, permit, useCache, signal } = this.#options;
    signal.throwIfAborted();
    const scope = new Scope(this.#timeoutMs, permit);
    scope.useCache = useCache;
    scope.key = this.#options.key;
    scope.priority = backgroundPriority;
    this.#scopes.add(scope);
    const spent = (phase: 'queue' | 'infer'): number => scope.timings.get(phase) ?? 0;
    try {
      const results = await plan.answer(
        items.map(({ content }) => content),
        scope,
      );
      // An answer from the cache says nothing about the server.
      if (spent('infer') > 0) this.limit.noteAnswer(spent('queue'), spent('infer'));
      return results;
    } catch (thrown) {
      const error = ConchError.from(thrown);
      if (error.code !== 'timeout') return { error, busy: error.code === 'overloaded' };
      // Work that is shared through the cache books its wait a moment after it is left.
      await setImmediate();
      // Giving way to interactive callers must not cost an item its answer.
      return { error, busy: spent('queue') > this.#timeoutMs / 2 };
    } finally {
      scope.end();
      scope.recordPhases();
      this.#scopes.delete(scope);
    }
  }

  /** A server that freezes or shuts down shows first as a slow or failing model. */
  async #hidesOutage({ code }: ConchError): Promise<boolean> {
    if (code !== 'timeout' && code !== 'backend_error') return false;
    return this.#options.plan.model.check().then(
      () => false,
      () => true,
    );
  }
}

function isOutage({ code }: ConchError): boolean {
  return code === 'backend_unavailable' || code === 'model_not_ready';
}
