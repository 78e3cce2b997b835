import http from 'node:http';
import https from 'node:https';
import { setTimeout as sleep } from 'node:timers/promises';
import { post } from '../post.ts';
import { mostRequestsPerStage, type Stage, timeoutSeconds } from '../traffic/modes.ts';
import { type CheckedRequest, faultIn } from '../traffic/scenarios.ts';
import type { StageResult } from './driver.ts';
import { StageRecorder } from './recorder.ts';

/**
 * Spaces arrivals evenly. autocannon's own rate sends a second's worth in one burst, and sends less
 * when answers are late, so its p99 would not be that of the rate asked for.
 */
export async function sendAtRate(
  url: string,
  next: () => CheckedRequest<Buffer>,
  { rate, seconds, clients }: Stage & { rate: number },
): Promise<StageResult> {
  const agent = new (url.startsWith('https:') ? https : http).Agent({ keepAlive: true });
  const recorder = new StageRecorder();
  const inFlight = new Set<Promise<void>>();
  const started = performance.now();

  for (let turn = 0; turn < Math.min(rate * seconds, mostRequestsPerStage); turn++) {
    const due = started + (turn * 1000) / rate;
    if (due > performance.now()) await sleep(due - performance.now());
    if (inFlight.size >= clients) {
      recorder.count(`All ${clients} clients were still waiting when a request was due`);
      continue;
    }
    // From when it was due, so that a driver that falls behind hides no delay.
    const since = Math.min(due, performance.now());
    const exchange = next();
    const request = post(url, exchange, {
      agent,
      signal: AbortSignal.timeout(timeoutSeconds * 1000),
    })
      .then(({ status, text }) => faultIn(exchange, status, text), String)
      .then((fault) => {
        recorder.count(fault);
        recorder.time(performance.now() - since);
        inFlight.delete(request);
      });
    inFlight.add(request);
  }
  await Promise.all(inFlight);
  agent.destroy();
  const outcome = recorder.outcome();
  return { ...outcome, seconds: Math.max(seconds, outcome.seconds) };
}
