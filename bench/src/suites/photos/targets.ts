import { figure, megabytes, type Target } from '../../report.ts';
import type { Score } from '../../score.ts';
import type { PhotoSet } from './photo-sets.ts';

type Scores = Record<'conch' | 'plain' | 'tuned', Score>;

export interface SetResult {
  set: PhotoSet;
  steady: Scores;
  alone: Scores;
  crowded: Scores;
  floorMs: number;
}

export function cpuTarget(work: string, conch: Score, rival: Score, times: number): Target {
  const ratio = rival.cpuMsPerRequest.median / conch.cpuMsPerRequest.median;
  return {
    goal: `${work}: ${times} times less CPU than ${rival.name}`,
    reached: `${figure(ratio)} times`,
    met: ratio >= times,
  };
}

/** The first result is that of the small photos. */
export function judge(results: SetResult[]): Target[] {
  return results.flatMap(({ set: { name }, steady, alone, crowded }, index) => {
    const { conch, plain, tuned } = steady;
    const loopShare = conch.mainThreadMsPerRequest / conch.cpuMsPerRequest.median;
    const memory = conch.peakBytes + conch.sharedBytes;
    return [
      ...(index === 0
        ? [
            cpuTarget(name, conch, plain, 3),
            cpuTarget(name, conch, plain, 5),
            cpuTarget(name, conch, tuned, 2),
          ]
        : [cpuTarget(name, conch, tuned, 1.25)]),
      {
        goal: `${name}: the event loop takes at most 25% of the CPU`,
        reached: `${figure(100 * loopShare)}%`,
        met: loopShare <= 0.25,
      },
      latencyTarget(`${name}: the lowest latency with one client`, alone, 'p50Ms'),
      latencyTarget(`${name}: the lowest p99 with 64 clients`, crowded, 'p99Ms'),
      {
        goal: `${name}: under 300 MB, /dev/shm included`,
        reached: megabytes(memory),
        met: memory < 300e6,
      },
    ];
  });
}

function latencyTarget(
  goal: string,
  { conch, plain, tuned }: Scores,
  measure: 'p50Ms' | 'p99Ms',
): Target {
  const [ours, best] = [conch[measure], Math.min(plain[measure], tuned[measure])];
  return { goal, reached: `${figure(ours)} ms against ${figure(best)} ms`, met: ours < best };
}
