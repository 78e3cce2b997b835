import type { Scenario } from './scenarios.ts';

export const modes = ['quick', 'full', 'sustained'] as const;
export type Mode = (typeof modes)[number];

/** A period of constant load. */
export interface Stage {
  seconds: number;
  /** The most requests in flight. Without a rate, each client sends as soon as it is answered. */
  clients: number;
  /** Arrivals a second, whether or not earlier ones have been answered. */
  rate?: number;
  /** The stage fails unless its p99 is below this. */
  p99Ms?: number;
}

export interface ModeOptions {
  seconds?: number | undefined;
  p99Ms?: number | undefined;
  firstRate?: number | undefined;
}

export const defaultUrl = 'http://127.0.0.1:4603';
export const timeoutSeconds = 30;
export const mostRequestsPerStage = 1_000_000;
/** A stage fails once this share of its requests do. */
export const failureLimit = 0.01;

const p99Targets: Record<Scenario, number> = {
  detect: 500,
  embeddings: 250,
  chat: 10_000,
  mix: 10_000,
};
const rateSteps = { count: 30, growth: 1.25 };

export function stagesOf(mode: Mode, scenario: Scenario, options: ModeOptions = {}): Stage[] {
  const { seconds = mode === 'sustained' ? 10 : 30, firstRate = 10 } = options;
  const { p99Ms = p99Targets[scenario] } = options;
  switch (mode) {
    case 'quick':
      return [{ seconds, clients: 16, p99Ms }];
    case 'full':
      // It overloads on purpose, so latency is reported and not judged.
      return [1, 10, 50, 100, 256].map((clients) => ({ seconds, clients }));
    case 'sustained': {
      const rates = Array.from({ length: rateSteps.count }, (_, step) =>
        Math.round(firstRate * rateSteps.growth ** step),
      );
      return [...new Set(rates)].map((rate) => ({ seconds, clients: 256, rate, p99Ms }));
    }
  }
}
