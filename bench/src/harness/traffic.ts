import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '@conch/core';
import { type Flags, UsageError } from '../command.ts';
import { builtIn } from '../drivers/built-in.ts';
import type { Driver, Traffic } from '../drivers/driver.ts';
import { findK6 } from '../drivers/k6.ts';
import { faultIn, requestsOf, scenarios, usesPhotos } from '../traffic/scenarios.ts';
import { readPhotos } from './photos.ts';

export const trafficFlags = {
  scenario: { value: 'NAME', help: `${scenarios.join(', ')} (default: detect)` },
  model: { value: 'NAME', help: "the model to call (default: the task's first)" },
  photos: { value: 'PATH', help: 'a photo or a folder, or small, 1080p or 12mp (default: small)' },
  driver: { value: 'NAME', help: 'k6 or built-in (default: k6 if it is on the PATH)' },
};

type TrafficFlags = Flags<keyof typeof trafficFlags>;

const preflightTimeoutMs = 120_000;

export async function chooseTraffic(flags: TrafficFlags): Promise<Traffic> {
  const scenario = flags.choice('scenario', scenarios) ?? 'detect';
  if (scenario === 'mix' && flags.has('model'))
    throw new UsageError('--model does not go with mix, which calls the first model of each task');
  return {
    scenario,
    photos: usesPhotos(scenario) ? await readPhotos(flags.text('photos') ?? 'small') : [],
    model: flags.text('model'),
    key: process.env.CONCH_API_KEY,
  };
}

export function chooseDriver(flags: TrafficFlags): Driver {
  const wanted = flags.choice('driver', ['k6', 'built-in']);
  const k6 = wanted === 'built-in' ? undefined : findK6();
  if (wanted === 'k6' && !k6) throw new UsageError('--driver is k6, but k6 is not on the PATH');
  return k6 ?? builtIn;
}

export function describeTraffic({ scenario, model, photos }: Traffic, driver: Driver): string {
  const meanKilobytes = Math.round(Buffer.concat(photos).length / photos.length / 1000);
  return [
    `Scenario: ${scenario}${model ? `, model ${model}` : ''}.`,
    ...(photos.length > 0 ? [`Photos: ${photos.length}, ${meanKilobytes} kB on average.`] : []),
    `Driver: ${driver.name}. The cache is bypassed.`,
  ].join(' ');
}

/** Sends each request once, so that a wrong key, model or photo is named before any load. */
export async function preflight(url: string, traffic: Traffic): Promise<void> {
  const signal = AbortSignal.timeout(preflightTimeoutMs);
  const giveUp = Date.now() + preflightTimeoutMs / 2;
  for (const exchange of new Set(requestsOf(traffic.scenario, traffic))) {
    const { path, headers, body } = exchange;
    const content = typeof body === 'string' ? body : new Uint8Array(body);
    const send = () =>
      fetch(url + path, { method: 'POST', headers, body: content, signal }).catch((error) => {
        throw new UsageError(`No answer from ${url}: ${messageOf(error.cause ?? error)}`);
      });

    let reply = await send();
    // A model may still be loading.
    while (reply.status === 503 && Date.now() < giveUp) {
      await Promise.all([reply.text(), sleep(500)]);
      reply = await send();
    }
    const fault = faultIn(exchange, reply.status, await reply.text());
    if (fault)
      throw new UsageError(reply.status === 401 ? `${fault}\nPut a key in CONCH_API_KEY.` : fault);
  }
}
