import autocannon from 'autocannon';
import { mostRequestsPerStage, type Stage, timeoutSeconds } from '../traffic/modes.ts';
import { type Exchange, faultIn, lapOf } from '../traffic/scenarios.ts';
import type { Driver, Outcome } from './driver.ts';
import { sendAtRate } from './paced.ts';
import { Tally } from './tally.ts';

export const builtIn: Driver = {
  name: 'built-in',
  run(url, traffic, stage) {
    const next = goRound(lapOf(traffic.scenario, traffic));
    const { rate } = stage;
    return rate ? sendAtRate(url, next, { ...stage, rate }) : sendFlatOut(url, next, stage);
  },
};

function goRound<T>(lap: T[]): () => T {
  let turn = 0;
  return () => lap[turn++ % lap.length] as T;
}

async function sendFlatOut(
  url: string,
  next: () => Exchange<Buffer>,
  { clients, seconds }: Stage,
): Promise<Outcome> {
  const tally = new Tally();
  const sent = new WeakMap<object, Exchange<Buffer>>();
  // Built for each request, or every client would hold a copy of every photo.
  const request: autocannon.Request = {
    method: 'POST',
    setupRequest(defaults, context) {
      const exchange = next();
      sent.set(context, exchange);
      const { path, headers, body } = exchange;
      return { ...defaults, path, headers: { ...headers }, body };
    },
    onResponse: (status, reply, context) =>
      tally.count(faultIn(sent.get(context) as Exchange<Buffer>, status, reply)),
  };

  // At its own deadline autocannon drops the requests in flight, which are the slowest. Lowering
  // each client's quota instead lets them finish.
  const running: autocannon.Client[] = [];
  const windDown = setTimeout(() => {
    for (const client of running) Object.assign(client, { responseMax: 1 });
  }, seconds * 1000);

  await new Promise((resolve, reject) => {
    const instance = autocannon(
      {
        url,
        requests: [request],
        connections: clients,
        duration: seconds + timeoutSeconds + 1,
        maxOverallRequests: mostRequestsPerStage,
        timeout: timeoutSeconds,
        sampleInt: 50,
        setupClient: (client) => running.push(client),
      },
      (error, result) => (error ? reject(error) : resolve(result)),
    );
    instance.on('reqError', (error) => tally.count(String(error)));
    instance.on('response', (_client, _status, _bytes, latencyMs) => tally.time(latencyMs));
  }).finally(() => clearTimeout(windDown));
  return tally.outcome();
}
