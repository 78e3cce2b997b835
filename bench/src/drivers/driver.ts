import { failureLimit, type Stage } from '../traffic/modes.ts';
import type { Scenario, ScenarioData } from '../traffic/scenarios.ts';

export interface Traffic extends ScenarioData<Buffer> {
  scenario: Scenario;
}

export interface StageResult {
  /** Failed ones included, and arrivals that found no free client. */
  requests: number;
  failed: number;
  seconds: number;
  p50Ms: number;
  p99Ms: number;
  firstFault?: string | undefined;
}

export interface Driver {
  /** For reports. */
  name: string;
  run(url: string, traffic: Traffic, stage: Stage): Promise<StageResult>;
}

export function answersPerSecond({ requests, failed, seconds }: StageResult): number {
  return (requests - failed) / seconds;
}

export function failsTooOften(counts: Pick<StageResult, 'requests' | 'failed'>): boolean {
  return counts.failed >= counts.requests * failureLimit;
}

/** The thresholds that the k6 scripts declare. */
export function holds({ p99Ms = Number.POSITIVE_INFINITY }: Stage, outcome: StageResult): boolean {
  return !failsTooOften(outcome) && outcome.p99Ms < p99Ms;
}
