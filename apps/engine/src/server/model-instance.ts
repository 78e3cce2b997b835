import type { Parameters } from '@conch/backend';
import { ModelStatistics } from '@conch/backend/protocol';
import { Semaphore } from '@conch/core';
import type { Tensor } from '@conch/tensor';
import type { Model, ModelResponse } from '../model.ts';

/** A file holds one model, so each has a single version. */
export const onlyVersion = '1';

const untimed = { count: 0, ns: 0n };

/** A loaded model with its queue and its statistics. */
export class ModelInstance {
  readonly name: string;
  readonly model: Model;
  /** Tells a replaced file from the last one, which the version cannot: it is always 1. */
  readonly revision: string;
  readonly #durations = { success: untimed, fail: untimed, queue: untimed, computeInfer: untimed };
  readonly #mutex = new Semaphore(1);
  #lastInference = 0;

  constructor(name: string, model: Model, revision: string) {
    this.revision = revision;
    this.name = name;
    this.model = model;
  }

  async *run(
    inputs: Tensor[],
    parameters: Parameters,
    outputNames: string[],
    signal: AbortSignal,
  ): AsyncIterable<ModelResponse> {
    const { model } = this;
    const arrived = process.hrtime.bigint();
    try {
      if (model.decoupled) {
        yield* model.stream(inputs, parameters, signal);
        this.#countSuccess(arrived, arrived);
      } else {
        await this.#mutex.acquire({ signal });
        const started = process.hrtime.bigint();
        const outputs = await model.infer(inputs, outputNames).finally(() => this.#mutex.release());
        this.#countSuccess(arrived, started);
        yield { outputs, final: true };
      }
    } catch (error) {
      this.#count('fail', process.hrtime.bigint() - arrived);
      throw error;
    }
  }

  #countSuccess(arrived: bigint, started: bigint): void {
    const finished = process.hrtime.bigint();
    this.#count('queue', started - arrived);
    this.#count('computeInfer', finished - started);
    this.#count('success', finished - arrived);
    this.#lastInference = Date.now();
  }

  #count(kind: 'success' | 'fail' | 'queue' | 'computeInfer', elapsedNs: bigint): void {
    const { count, ns } = this.#durations[kind];
    this.#durations[kind] = { count: count + 1, ns: ns + elapsedNs };
  }

  statistics(): ModelStatistics {
    const { success, fail, queue, computeInfer } = this.#durations;
    return ModelStatistics.create({
      name: this.name,
      version: onlyVersion,
      lastInference: this.#lastInference,
      inferenceCount: success.count,
      executionCount: success.count,
      inferenceStats: {
        success: asDuration(success),
        fail: asDuration(fail),
        queue: asDuration(queue),
        computeInfer: asDuration(computeInfer),
        computeInput: asDuration(untimed),
        computeOutput: asDuration(untimed),
        cacheHit: asDuration(untimed),
        cacheMiss: asDuration(untimed),
      },
    });
  }
}

/** The protocol's 64-bit nanoseconds are text. */
function asDuration({ count, ns }: typeof untimed): { count: number; ns: string } {
  return { count, ns: String(ns) };
}
