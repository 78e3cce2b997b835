import autocannon from 'autocannon';
import { mostRequestsPerStage, type Stage, timeoutSeconds } from '../traffic/modes.ts';
import { type CheckedRequest, faultIn, requestsOf } from '../traffic/scenarios.ts';
import type { Driver, StageResult } from './driver.ts';
import { sendAtRate } from './paced.ts';
import { StageRecorder } from './recorder.ts';

export const builtIn: Driver = {
  name: 'built-in',
  run(url, traffic, stage) {
    const next = roundRobin(requestsOf(traffic.scenario, traffic));
    const { rate } = stage;
    return rate ? sendAtRate(url, next, { ...stage, rate }) : sendClosedLoop(url, next, stage);
  },
};

function roundRobin<T>(items: T[]): () => T {
  let turn = 0;
  return () => items[turn++ % items.length] as T;
}

async function sendClosedLoop(
  url: string,
  next: () => CheckedRequest<Buffer>,
  { clients, seconds }: Stage,
): Promise<StageResult> {
  const recorder = new StageRecorder();
  const sent = new WeakMap<object, CheckedRequest<Buffer>>();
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
      recorder.count(faultIn(sent.get(context) as CheckedRequest<Buffer>, status, reply)),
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
    instance.on('reqError', (error) => recorder.count(String(error)));
    instance.on('response', (_client, _status, _bytes, latencyMs) => recorder.time(latencyMs));
  }).finally(() => clearTimeout(windDown));
  return recorder.outcome();
}
