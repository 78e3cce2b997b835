import { check, sleep } from 'k6';
import execution from 'k6/execution';
import { type File, open, SeekMode } from 'k6/experimental/fs';
import http from 'k6/http';
import { Counter } from 'k6/metrics';
import type { Scenario as Executor, Options } from 'k6/options';
import {
  defaultUrl,
  failureLimit,
  modes,
  mostRequestsPerStage,
  type Stage,
  stagesOf,
  timeoutSeconds,
} from '../src/traffic/modes.ts';
import { faultIn, requestsOf, type Scenario } from '../src/traffic/scenarios.ts';

const failed = new Counter('failed_requests');

/** What a k6 script exports. Call it at the top level: only there may k6 open files. */
export function script(
  scenario: Scenario,
  stages: Stage[] = chosenStages(scenario),
): { options: Options; iteration(): Promise<void> } {
  const url = (__ENV.CONCH_URL || defaultUrl).replace(/\/$/, '');
  const requests = requestsOf(scenario, {
    // This `open` keeps one copy for all clients. The global one keeps a copy for each.
    photos: __ENV.PHOTOS ? __ENV.PHOTOS.split(',').map((path) => open(path)) : [],
    model: __ENV.MODEL,
    key: __ENV.CONCH_API_KEY,
  });

  return {
    options: optionsFor(stages),
    async iteration() {
      const turn = execution.scenario.iterationInTest;
      const exchange = requests[turn % requests.length];
      if (!exchange || turn >= mostRequestsPerStage) return sleep(1);
      const { path, body: source, headers } = exchange;
      const body = typeof source === 'string' ? source : await readWhole(await source);
      const reply = http.post(url + path, body, { headers, timeout: `${timeoutSeconds}s` });
      const fault = faultIn(exchange, reply.status, String(reply.body));
      failed.add(check(fault, { 'the answer is whole': (found) => found === undefined }) ? 0 : 1);
    },
  };
}

async function readWhole(file: File): Promise<ArrayBuffer> {
  const bytes = new Uint8Array((await file.stat()).size);
  await file.seek(0, SeekMode.Start);
  const count = await file.read(bytes);
  if (count !== bytes.length) throw new Error(`Only ${count} bytes of ${file.path} were read`);
  return bytes.buffer;
}

function chosenStages(scenario: Scenario): Stage[] {
  const mode = modes.find((name) => name === (__ENV.MODE || 'quick'));
  if (!mode) throw new Error(`MODE is "${__ENV.MODE}"; it takes ${modes.join(', ')}`);
  return stagesOf(mode, scenario, { p99Ms: count('P99'), firstRate: count('RATE') });
}

function count(variable: string): number | undefined {
  const text = __ENV[variable];
  if (!text) return undefined;
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new Error(`${variable} is "${text}"; it takes a whole number from 1`);
}

/** Each stage is a k6 scenario with thresholds of its own, which gives it lines in the summary. */
function optionsFor(stages: Stage[]): Options {
  const scenarios: Record<string, Executor> = {};
  const thresholds: NonNullable<Options['thresholds']> = {};
  let start = 0;
  for (const stage of stages) {
    const { seconds, clients, rate, p99Ms } = stage;
    const name = rate ? `rate_${rate}` : `clients_${clients}`;
    const timing = {
      startTime: `${start}s`,
      duration: `${seconds}s`,
      gracefulStop: `${timeoutSeconds}s`,
    };
    scenarios[name] = rate
      ? { executor: 'constant-arrival-rate', rate, preAllocatedVUs: clients, ...timing }
      : { executor: 'constant-vus', vus: clients, ...timing };

    // The first rate that fails ends the climb, once it has run in full.
    const ending = { abortOnFail: rate !== undefined, delayAbortEval: `${start + seconds}s` };
    const demand = (metric: string, threshold: string) => {
      thresholds[`${metric}{scenario:${name}}`] = [{ threshold, ...ending }];
    };
    demand('checks', `rate>${1 - failureLimit}`);
    demand('http_req_duration', `p(99)<${p99Ms ?? timeoutSeconds * 1000}`);
    if (rate) demand('dropped_iterations', `count<${rate * seconds * failureLimit}`);
    start += seconds + timeoutSeconds;
  }
  return { scenarios, thresholds, summaryTrendStats: ['med', 'p(99)', 'max', 'count'] };
}
