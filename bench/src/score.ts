import type { Load } from './load.ts';
import type { ResourceUsage } from './usage.ts';

export type Round = Load & ResourceUsage;

export interface Spread {
  median: number;
  least: number;
  most: number;
}

export interface Score {
  name: string;
  requests: number;
  cpuMsPerRequest: Spread;
  /** The same, for each round in order. */
  cpuMsByRound: number[];
  mainThreadMsPerRequest: number;
  requestsPerSecond: Spread;
  p50Ms: number;
  p99Ms: number;
  peakBytes: number;
  sharedBytes: number;
}

export function score(name: string, rounds: Round[]): Score {
  const latenciesMs = rounds.flatMap((round) => round.latenciesMs);
  const cpuMsByRound = rounds.map((round) => round.cpuMs / round.latenciesMs.length);
  return {
    name,
    requests: latenciesMs.length,
    cpuMsPerRequest: spread(cpuMsByRound),
    cpuMsByRound,
    mainThreadMsPerRequest: spread(
      rounds.map((round) => round.mainThreadMs / round.latenciesMs.length),
    ).median,
    requestsPerSecond: spread(rounds.map((round) => round.latenciesMs.length / round.seconds)),
    p50Ms: quantile(latenciesMs, 0.5),
    p99Ms: quantile(latenciesMs, 0.99),
    peakBytes: Math.max(...rounds.map((round) => round.peakBytes)),
    sharedBytes: Math.max(...rounds.map((round) => round.sharedBytes)),
  };
}

export function spread(values: number[]): Spread {
  return { median: quantile(values, 0.5), least: Math.min(...values), most: Math.max(...values) };
}

/** Interpolates between the two nearest ranks. */
export function quantile(values: number[], fraction: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  const rank = (sorted.length - 1) * fraction;
  const below = sorted[Math.floor(rank)] ?? Number.NaN;
  const above = sorted[Math.ceil(rank)] ?? Number.NaN;
  return below + (above - below) * (rank % 1);
}
