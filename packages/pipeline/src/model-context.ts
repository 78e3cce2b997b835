import type { Backend, Model } from '@conch/backend';
import type { Settings } from '@conch/core/settings';
import type { Quota } from './admit/admission.ts';
import type { Bulkhead } from './admit/bulkhead.ts';
import type { CacheNamespace } from './cache/namespace.ts';
import { countTokens, type Operation, TokenMeter } from './infer/token-meter.ts';
import type { Pool } from './pool/pool.ts';
import type { Context, Scope } from './scope.ts';
import type { TaskContext } from './task.ts';

/** A model on the server, with its shares of Conch. */
export interface Target {
  model: Model;
  backend: Backend;
  pool: Pool;
  limits: Settings['limits'];
  bulkhead: Bulkhead;
  quota: Quota;
  cache: CacheNamespace | undefined;
  /** Outputs that every call asks for, whether or not its task reads them. */
  requiredOutputs: readonly string[];
}

/** One request's work on one model. */
export class ModelContext implements TaskContext {
  readonly target: Target;
  readonly scope: Scope;
  /** The scope itself, unless other requests share the work through the cache. */
  readonly work: Context;
  readonly limits: Settings['limits'];
  readonly caches: boolean;

  constructor(target: Target, scope: Scope, work: Context = scope) {
    this.target = target;
    this.scope = scope;
    this.work = work;
    this.limits = target.limits;
    this.caches = target.cache !== undefined && scope.useCache;
  }

  readonly step: TaskContext['step'] = (step, args, size) =>
    this.target.pool.run(this.work, step, args, size);

  meter(operation: Operation): TokenMeter {
    return new TokenMeter(this.scope, operation);
  }

  countInputTokens(operation: Operation, tokens: number): void {
    countTokens(this.scope, operation, 'input', tokens);
  }
}
