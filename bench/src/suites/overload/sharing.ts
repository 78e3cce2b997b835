import { createHash } from 'node:crypto';
import { type RequestResult, sendOpenLoop } from '../../arrivals.ts';
import { startConchContender } from '../../contenders.ts';
import type { Call } from '../../load.ts';
import { figure, table } from '../../report.ts';
import { quantile } from '../../score.ts';

const patienceMs = 5000;
const seconds = 30;

/** What callers get from an overloaded model when they give up early, and when another key floods it. */
export async function measureSharing(
  settings: object,
  calls: Call[],
  peakRate: number,
): Promise<string> {
  const callerNamed = (name: string) => {
    const key = name.repeat(8);
    return {
      entry: { name, sha256: createHash('sha256').update(key).digest('hex') },
      calls: calls.map((call) => ({ ...call, headers: { ...call.headers, 'x-api-key': key } })),
    };
  };
  const [flood, quiet] = [callerNamed('flood'), callerNamed('quiet')];
  const withConch = async <T>(use: (url: string) => Promise<T>): Promise<T> => {
    const conch = await startConchContender('Conch', {
      ...settings,
      keys: [flood.entry, quiet.entry],
    });
    return use(conch.url).finally(conch.stop);
  };

  const impatient = await withConch((url) =>
    sendOpenLoop(url, flood.calls, 2 * peakRate, seconds, patienceMs),
  );
  const rates = Array.from({ length: (seconds * 1000) / patienceMs }, (_, period) => {
    const within = ({ atMs }: RequestResult): boolean => Math.floor(atMs / patienceMs) === period;
    return answered(impatient).filter(within).length / (patienceMs / 1000);
  });

  const [alone, beside, flooding] = await withConch(
    async (url) =>
      [
        await sendOpenLoop(url, quiet.calls, 2, 5),
        ...(await Promise.all([
          sendOpenLoop(url, quiet.calls, 2, seconds),
          sendOpenLoop(url, flood.calls, 4 * peakRate, seconds),
        ])),
      ] as const,
  );
  const row = (name: string, results: RequestResult[]): string[] => {
    const ms = answered(results).map(({ latencyMs }) => latencyMs);
    return [
      name,
      `${ms.length} of ${results.length}`,
      ...[0.5, 0.99].map((at) => figure(quantile(ms, at))),
    ];
  };

  return [
    `Callers who give up after ${patienceMs / 1000} s arrive at twice the peak rate of ${figure(peakRate)} a second. ` +
      `Useful answers a second, in each ${patienceMs / 1000} s: ${rates.map((rate) => figure(rate)).join(', ')}.`,
    `A quiet key sends two requests a second, alone and then for ${seconds} s beside a key that sends four times the peak rate.`,
    table(
      ['Key', 'Answered', 'p50 ms', 'p99 ms'],
      [
        row('Quiet, alone', alone),
        row('Quiet, beside the flood', beside),
        row('The flood', flooding),
      ],
    ),
  ].join('\n\n');
}

function answered(results: RequestResult[]): RequestResult[] {
  return results.filter(({ status }) => status === 200);
}
