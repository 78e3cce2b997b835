import { figure, formatSpread, megabytes, percent, table } from '../report.ts';
import { type ChosenSize, describeSize } from './sizes.ts';
import type { Result } from './trials.ts';

export interface TuningReport {
  results: Result[];
  /** Absent if every size failed too many requests. */
  choice: ChosenSize<Result> | undefined;
  /** How and where it was measured. */
  method: string[];
}

export const heading = [
  'Size',
  'Answers a second',
  'p50 ms',
  'p99 ms',
  'Failed',
  'CPU ms each',
  'Memory',
  'Pool',
  'Event loop',
  'Backend',
  'Machine',
  'Limit',
];

export function cellsOf(result: Result): string[] {
  const { pool, eventLoop, backend, machine, memoryBytes } = result.utilization;
  return [
    describeSize(result),
    formatSpread(result.perSecond),
    figure(result.p50Ms),
    figure(result.p99Ms),
    String(result.failed),
    figure(result.cpuMsPerRequest),
    megabytes(memoryBytes),
    ...[pool, eventLoop, backend, machine].map(percent),
    result.bottleneck.limit,
  ];
}

export function verdictOf(report: TuningReport): { headline: string; reasons: string[] } {
  const { results, choice } = report;
  if (!choice) {
    return {
      headline: 'No size answered reliably',
      reasons: [
        "Each failed 1% of its requests or more. Lower --clients, or raise Conch's limits.",
      ],
    };
  }
  const { chosen, best, noise } = choice;
  const rate = ({ perSecond }: Result) => figure(perSecond.median);
  const standing =
    chosen === best
      ? `the most of any size tried. No smaller one came within the noise of ${percent(noise)}`
      : `within the noise (${percent(noise)}) of the best: ${rate(best)}, from ${describeSize(best)}`;
  return {
    headline: `Run ${describeSize(chosen)}`,
    reasons: [
      `It gave ${rate(chosen)} answers a second, ${standing}.`,
      `The limit is the ${chosen.bottleneck.limit}. ${chosen.bottleneck.advice}`,
      ...(results.some((other) => relieves(other, chosen))
        ? ['Here, though, the sizes with more such threads were no better.']
        : []),
    ],
  };
}

/** Whether a size has more of the threads that limited another. */
function relieves(size: Result, { bottleneck, utilization }: Result): boolean {
  if (bottleneck.limit === 'pool') return size.utilization.workers > utilization.workers;
  return bottleneck.limit === 'event loop' && size.utilization.processes > utilization.processes;
}

export function asMarkdown(findings: TuningReport): string {
  const { headline, reasons } = verdictOf(findings);
  return [
    ...findings.method,
    table(heading, findings.results.map(cellsOf)),
    [`${headline}.`, ...reasons].join('\n'),
  ].join('\n\n');
}
