import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { describeWith } from '@conch/testkit';
import { describe, expect, onTestFinished, test } from 'vitest';
import { type Call, drive } from '../src/load.ts';
import { cpuRatio } from '../src/report.ts';
import { score } from '../src/score.ts';
import { startMeter } from '../src/usage.ts';

describe('drive', () => {
  async function serve(listener: RequestListener): Promise<string> {
    const server = createServer(listener).listen(0, '127.0.0.1');
    onTestFinished(() => void server.close().closeAllConnections());
    await once(server, 'listening');
    return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  }
  const calls = ['a', 'b', 'c'].map(
    (text): Call => ({
      path: '/',
      headers: {},
      body: Buffer.from(text),
      check: (reply) => expect(reply).toBe(text),
    }),
  );

  test('sends whole passes past any cache, and counts each request that the server saw', async () => {
    const seen: unknown[] = [];
    const url = await serve((request, reply) => {
      seen.push(request.headers['cache-control']);
      request.pipe(reply);
    });
    const { latenciesMs } = await drive(url, calls, 2, 13);
    expect(latenciesMs).toHaveLength(12);
    expect(seen).toEqual(new Array(12).fill('no-store'));
  });

  test('deals many calls out among the clients, so that a pass sends each once', async () => {
    const seen: string[] = [];
    const url = await serve((request, reply) => {
      seen.push(String(request.url));
      request.pipe(reply);
    });
    const paths = [...'01234567'].map((digit) => `/${digit}`);
    const many = paths.map((path) => ({ ...(calls[0] as Call), path }));
    await drive(url, many, 2, 1);
    expect(seen.sort()).toEqual(paths);
  });

  test.each<[string, RequestListener, RegExp]>([
    ['a wrong answer', (_, reply) => reply.end('a'), /expected 'a' to be 'b'/],
    ['an error status', (_, reply) => reply.writeHead(429).end('Busy'), /answered 429: Busy/],
    ['a broken connection', ({ socket }) => socket.resetAndDestroy(), /ECONNRESET/],
  ])('fails on %s', async (_, listener, message) => {
    await expect(drive(await serve(listener), calls, 2, 12)).rejects.toThrow(message);
  });
});

test('a score takes medians over rounds, and percentiles over all requests', () => {
  const round = (cpuMs: number, latenciesMs: number[], peakBytes: number) => ({
    cpuMs,
    mainThreadMs: cpuMs / 4,
    latenciesMs,
    peakBytes,
    seconds: 2,
    sharedBytes: 0,
  });
  expect(
    score('x', [round(20, [1, 2], 5), round(90, [3], 9), round(8, [4, 105], 7)]),
  ).toMatchObject({
    requests: 5,
    cpuMsPerRequest: { median: 10, least: 4, most: 90 },
    mainThreadMsPerRequest: 2.5,
    requestsPerSecond: { median: 1, least: 0.5, most: 1 },
    p50Ms: 3,
    p99Ms: expect.closeTo(100.96),
    peakBytes: 9,
  });
});

test('a ratio is given for the medians, and round by round', () => {
  const scoreOf = (name, costs) =>
    score(
      name,
      costs.map((cpuMs) => ({ cpuMs, latenciesMs: [1], seconds: 1 })),
    );
  expect(cpuRatio(scoreOf('a', [2, 6, 8]), scoreOf('b', [1, 2, 4]))).toBe(
    'CPU of a ÷ b: 3.00. Round by round: 2.00, with quartiles of 2.00 and 2.50.',
  );
});

describeWith(['shared-memory'], 'the meter', () => {
  test("counts what a child of the process spends, by the child's own account", async () => {
    const script = `const held = Buffer.alloc(100e6, 1);
      while (process.cpuUsage().user < 300e3);
      console.log('spent');
      process.stdin.resume().on('end', () => held.fill(0));`;
    const shell = spawn('sh', ['-c', 'read go; "$0" --eval "$1"; true', process.execPath, script]);
    onTestFinished(() => void shell.stdin.end());
    const readMeter = startMeter(Number(shell.pid));
    shell.stdin.write('\n');
    await once(shell.stdout, 'data');

    const { cpuMs, peakBytes } = readMeter();
    expect(cpuMs).toBeGreaterThanOrEqual(280);
    expect(peakBytes).toBeGreaterThan(100e6);
  });
});
