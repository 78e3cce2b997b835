import { quantile, type Score, type Spread } from './score.ts';

export function table(heading: string[], rows: string[][]): string {
  return [heading, heading.map(() => '---'), ...rows]
    .map((cells) => `| ${cells.join(' | ')} |`)
    .join('\n');
}

/** `unit` is what one request carries, such as "image". */
export function scoreTable(unit: string, scores: Score[]): string {
  return table(
    [
      'Gateway',
      `CPU ms per ${unit}`,
      'Requests a second',
      'p50 ms',
      'p99 ms',
      'Peak memory',
      'In /dev/shm',
      'Requests',
    ],
    scores.map((score) => [
      score.name,
      formatSpread(score.cpuMsPerRequest),
      formatSpread(score.requestsPerSecond),
      figure(score.p50Ms),
      figure(score.p99Ms),
      megabytes(score.peakBytes),
      megabytes(score.sharedBytes),
      String(score.requests),
    ]),
  );
}

/** What a suite's figures come to, one line each. */
export function findings(sentences: string[]): string {
  return sentences.map((sentence) => `- ${sentence}`).join('\n');
}

/** A machine whose speed drifts moves the medians more than it moves two turns of one round. */
export function cpuRatio(score: Score, base: Score): string {
  const ratio = score.cpuMsPerRequest.median / base.cpuMsPerRequest.median;
  const paired = score.cpuMsByRound.map((ms, round) => ms / Number(base.cpuMsByRound[round]));
  const [low, median, high] = [0.25, 0.5, 0.75].map((share) => figure(quantile(paired, share)));
  return `CPU of ${score.name} ÷ ${base.name}: ${figure(ratio)}. Round by round: ${median}, with quartiles of ${low} and ${high}.`;
}

export function megabytes(bytes: number): string {
  return `${Math.round(bytes / 1e6)} MB`;
}

export function percent(share: number): string {
  return `${Math.round(share * 100)}%`;
}

/** Three significant digits, and never an exponent. */
export function figure(value: number): string {
  return value >= 100 ? value.toFixed(0) : value.toPrecision(3);
}

export function formatSpread({ median, least, most }: Spread): string {
  return `${figure(median)} (${figure(least)} to ${figure(most)})`;
}
