import { exposition, metrics, readMetrics } from '@conch/telemetry';
import { type Spread, spread } from '../../score.ts';

const phases = ['read', 'cache', 'queue', 'encode', 'infer', 'decode'];

/** What the gateway records for one photo that misses the cache, with its clock readings. */
function recordImage(): void {
  const seconds = (performance.now() % 50) / 1000;
  for (const phase of phases) metrics.phase.of('detector', phase).observe(seconds);
  metrics.poolWait.of().add(performance.now() - performance.now());
  metrics.poolBusy.of().add(performance.now());
  metrics.cacheResults.of('detector', 'backend').add();
  metrics.backendCalls.of('detector', 'ok').add();
  metrics.httpRequests.of('/v1/detect', 'POST', String(200)).add();
  metrics.httpDuration.of('/v1/detect', 'POST', String(200)).observe(seconds);
  metrics.keyRequests.of('anonymous', String(200)).add();
}

/** Microseconds of CPU, in a loop in this process. Its caches are warmer than a gateway's. */
export async function recordingCosts(): Promise<Record<'image' | 'token' | 'scrape', Spread>> {
  const gaps = metrics.betweenTokens.of('chat', 'chat');
  return {
    image: await cost(50_000, recordImage),
    token: await cost(500_000, () => gaps.observe((performance.now() % 50) / 1000)),
    scrape: await cost(100, () => exposition(readMetrics())),
  };
}

async function cost(times: number, work: () => unknown): Promise<Spread> {
  const rounds: number[] = [];
  for (let round = 0; round < 6; round++) {
    const start = process.cpuUsage();
    for (let count = 0; count < times; count++) {
      const pending = work();
      if (pending) await pending;
    }
    const { user, system } = process.cpuUsage(start);
    rounds.push((user + system) / times);
  }
  // The first round warms up.
  return spread(rounds.slice(1));
}
