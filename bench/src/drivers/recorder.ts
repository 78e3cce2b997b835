import { quantile } from '../score.ts';
import type { StageResult } from './driver.ts';

/** Counts a stage's requests as they end. */
export class StageRecorder {
  readonly #started = performance.now();
  readonly #latenciesMs: number[] = [];
  #ended = this.#started;
  #requests = 0;
  #failed = 0;
  #firstFault: string | undefined;

  count(fault: string | undefined): void {
    this.#ended = performance.now();
    this.#requests++;
    if (fault === undefined) return;
    this.#failed++;
    this.#firstFault ??= fault;
  }

  time(latencyMs: number): void {
    this.#latenciesMs.push(latencyMs);
  }

  outcome(): StageResult {
    return {
      requests: this.#requests,
      failed: this.#failed,
      seconds: (this.#ended - this.#started) / 1000,
      p50Ms: quantile(this.#latenciesMs, 0.5),
      p99Ms: quantile(this.#latenciesMs, 0.99),
      firstFault: this.#firstFault,
    };
  }
}
