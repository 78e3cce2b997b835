import { ConchClientError } from '@conch/client';
import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { duration, figure, percent } from '../lib/format.ts';
import { useLoad } from '../lib/hooks.ts';
import { type Rates, ratesBetween, readTotals, type Totals } from '../lib/metrics.ts';
import type { ViewProps } from '../lib/session.ts';
import { Chart, chartPoints } from '../ui/chart.tsx';
import { Empty, Failure, Loading } from '../ui/notices.tsx';

const scrapeEveryMs = 2000;

/** Goes on scraping behind other views, so that what is tried there shows here. */
export function Activity({ conch }: ViewProps): VNode {
  const seen = useRef<{ last?: Totals; history: Rates[] }>({ history: [] }).current;
  const [off, setOff] = useState(false);
  const scrape = async (signal: AbortSignal): Promise<Rates[]> => {
    const exposition = await conch.metrics({ signal }).catch((error: unknown) => {
      setOff(error instanceof ConchClientError && error.meta?.status === 404);
      throw error;
    });
    const totals = readTotals(exposition, Date.now());
    if (seen.last) {
      // Scrapes that a hidden tab or an outage missed leave a gap, so that the time axis holds.
      const steps = Math.floor((totals.atMs - seen.last.atMs) / scrapeEveryMs);
      const gap = Array<Rates>(Math.min(chartPoints, Math.max(0, steps - 1))).fill({});
      seen.history = [...seen.history, ...gap, ratesBetween(seen.last, totals)].slice(-chartPoints);
    }
    seen.last = totals;
    return seen.history;
  };
  const { value: history, error } = useLoad(off ? undefined : scrape, [], scrapeEveryMs);
  if (off) {
    return (
      <Empty title="Metrics are off, or on another port">
        The charts read /metrics at this address. Set <code>metrics.enabled</code> and leave out{' '}
        <code>metrics.port</code> to see them here, or use the Grafana dashboards.
      </Empty>
    );
  }

  const line = (name: string, rate: keyof Rates) => ({
    name,
    values: history?.map((rates) => rates[rate]) ?? [],
  });
  return (
    <>
      <Failure error={error} next="The charts keep trying." />
      <div class="charts">
        <Chart title="Requests" format={figure} lines={[line('a second', 'perSecond')]} />
        <Chart
          title="Latency"
          format={duration}
          lines={[line('median', 'medianMs'), line('p95', 'p95Ms')]}
        />
        <Chart title="Pool" format={percent} top={1} lines={[line('busy', 'poolUse')]} />
        <Chart title="Cache" format={percent} top={1} lines={[line('hits', 'hitRate')]} />
      </div>
      {!error && !history?.some(({ perSecond }) => perSecond) && (
        <Loading>Waiting for requests. Try a photo or a chat, then look back here.</Loading>
      )}
    </>
  );
}
