import { messageOf } from '@conch/core';
import { freePort, inCheckout, startServer } from '@conch/testkit';
import { type Flags, UsageError } from '../command.ts';
import type { Driver, Traffic } from '../drivers/driver.ts';
import { startStandIn } from './stand-in.ts';
import {
  chooseDriver,
  chooseTraffic,
  describeTraffic,
  preflight,
  trafficFlags,
} from './traffic.ts';

export const harnessFlags = {
  config: { value: 'FILE', help: 'settings file (default: conch.yaml, if present)' },
  backend: { value: 'HOST:PORT', help: 'as for conch serve; repeatable' },
  models: { value: 'DIR', help: 'as for conch serve' },
  'stand-in': {
    value: 'MS',
    help: 'instead of those, real Triton with models that take this long',
  },
  ...trafficFlags,
  clients: { value: 'N', help: 'requests in flight (default: 16, or 4 for each thread if more)' },
  'warm-up': { value: 'N', help: 'seconds of load before measuring (default: 10)' },
  seconds: { value: 'N', help: 'seconds to measure (default: 10)' },
};

const serveFlags = ['config', 'backend', 'models'] as const;

/** What stays the same while Conch is restarted. */
export interface Harness {
  traffic: Traffic;
  driver: Driver;
  clients: number;
  warmUpSeconds: number;
  seconds: number;
  serveArgs: string[];
  description: string;
  stop(): Promise<void>;
}

export interface ConchOptions {
  workers?: number | undefined;
  processes?: number | undefined;
  nodeArgs?: string[];
  env?: NodeJS.ProcessEnv;
}

export interface WarmConch {
  url: string;
  metricsUrl: string;
}

export async function setUpHarness(
  flags: Flags<keyof typeof harnessFlags>,
  mostThreads: number,
): Promise<Harness> {
  const clients = flags.count('clients', 4096) ?? Math.max(16, 4 * mostThreads);
  const warmUpSeconds = flags.count('warm-up') ?? 10;
  const seconds = flags.count('seconds') ?? 10;
  const delayMs = flags.text('stand-in') === '0' ? 0 : flags.count('stand-in');
  const own = serveFlags.flatMap((name) => flags.all(name).map((value) => `--${name}=${value}`));
  if (delayMs !== undefined && own.length > 0)
    throw new UsageError(`--stand-in brings its own settings, so it does not go with ${own[0]}`);

  const driver = chooseDriver(flags);
  const traffic = await chooseTraffic(flags);
  const standIn = delayMs === undefined ? undefined : await startStandIn(traffic.scenario, delayMs);
  return {
    traffic,
    driver,
    clients,
    warmUpSeconds,
    seconds,
    serveArgs: standIn ? [`--config=${standIn.config}`] : own,
    description: [
      describeTraffic(traffic, driver),
      ...(standIn ? [`Backend: real Triton, with stand-in models that take ${delayMs} ms.`] : []),
      `Clients: ${clients}, for ${seconds} s after ${warmUpSeconds} s of warm-up.`,
    ].join(' '),
    stop: async () => standIn?.stop(),
  };
}

/** Starts Conch on the user's settings, but on free loopback ports, and warms it up for `use`. */
export async function withWarmConch<T>(
  { traffic, driver, clients, warmUpSeconds, serveArgs }: Harness,
  { workers, processes, nodeArgs = [], env }: ConchOptions,
  use: (conch: WarmConch) => Promise<T>,
): Promise<T> {
  const metricsPort = await freePort();
  // The greeting, because the user's log level may hide the log's line.
  const greeting = /Conch is ready at (\S+)\n/;
  const server = await startServer({
    name: 'Conch',
    command: process.execPath,
    args: [
      ...nodeArgs,
      inCheckout('apps/gateway/dist/cli.js'),
      'serve',
      ...serveArgs,
      '--host=127.0.0.1',
      '--port=0',
      ...(workers ? [`--workers=${workers}`] : []),
      ...(processes ? [`--processes=${processes}`] : []),
    ],
    env: { CONCH_METRICS_PORT: String(metricsPort), ...env },
    isReady: ({ stderr }) => greeting.test(stderr),
  }).catch((error) => {
    throw new UsageError(messageOf(error));
  });

  try {
    const url = String(greeting.exec(server.output.stderr)?.[1]);
    await preflight(url, traffic);
    await driver.run(url, traffic, { clients, seconds: warmUpSeconds });
    return await use({ url, metricsUrl: `http://127.0.0.1:${metricsPort}/metrics` });
  } finally {
    await server.end('SIGTERM');
  }
}
