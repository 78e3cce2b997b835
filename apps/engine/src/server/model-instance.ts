import type { Parameters } from '@conch/backend';
import { InferStatistics, ModelStatistics } from '@conch/backend/protocol';
import { Semaphore } from '@conch/core';
import type { Tensor } from '@conch/tensor';
import type { Model, ModelResponse } from '../model.ts';

/** A file holds one model, so each has a single version. */
export const onlyVersion = '1';

class DurationStatistic {
  count = 0;
  ns = 0n;

  add(start: bigint, end: bigint): void {
    this.count += 1;
    this.ns += end - start;
  }

  toMessage(): { count: number; ns: string } {
    return { count: this.count, ns: String(this.ns) };
  }
}

/** A loaded model with its queue and its statistics. */
export class ModelInstance {
  readonly name: string;
  readonly model: Model;
  /** Tells a replaced file from the last one, which the version cannot: it is always 1. */
  readonly revision: string;
  readonly #success = new DurationStatistic();
  readonly #fail = new DurationStatistic();
  readonly #queue = new DurationStatistic();
  readonly #compute = new DurationStatistic();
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
      this.#fail.add(arrived, process.hrtime.bigint());
      throw error;
    }
  }

  #countSuccess(arrived: bigint, started: bigint): void {
    const finished = process.hrtime.bigint();
    this.#queue.add(arrived, started);
    this.#compute.add(started, finished);
    this.#success.add(arrived, finished);
    this.#lastInference = Date.now();
  }

  statistics(): ModelStatistics {
    const untimed = new DurationStatistic().toMessage();
    return ModelStatistics.create({
      name: this.name,
      version: onlyVersion,
      lastInference: this.#lastInference,
      inferenceCount: this.#success.count,
      executionCount: this.#success.count,
      inferenceStats: InferStatistics.create({
        success: this.#success.toMessage(),
        fail: this.#fail.toMessage(),
        queue: this.#queue.toMessage(),
        computeInput: untimed,
        computeInfer: this.#compute.toMessage(),
        computeOutput: untimed,
        cacheHit: untimed,
        cacheMiss: untimed,
      }),
    });
  }
}
