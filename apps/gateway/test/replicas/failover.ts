import { expect, test } from 'vitest';
import { eventsOf } from '../generate/stage.ts';
import { call, expectColour, flatPhoto, post } from '../helpers.ts';
import { scrape } from '../observability/stage.ts';
import { steadyLoad } from '../steady-load.ts';
import {
  callsDuring,
  echo,
  expectNothingLeft,
  gate,
  openStream,
  pair,
  startGateway,
  untilHealthy,
} from './pair.ts';

/** Two streams in a row go to different servers, since the first makes its own the busier. */
async function streamOnEach(conch, ...steps) {
  const streams = [await openStream(conch, ...steps), await openStream(conch, ...steps)];
  return pair.map((triton) => streams.find(({ server }) => server === triton));
}

async function sequenceOn(conch, triton) {
  for (let sequence_id = 1; ; sequence_id++) {
    const start = () => echo(conch, { sequence_id, sequence_start: true });
    if ((await callsDuring('echo', start, [triton]))[0] === 1) return sequence_id;
  }
}

export function failover() {
  test.each([
    ['killed', 'kill', 'restart'],
    ['frozen', 'freeze', 'thaw'],
  ])('no answer fails or is wrong while one is %s and comes back', async (_how, fail, mend) => {
    const [survivor, victim] = pair;
    const hold = gate();
    const conch = await startGateway();
    const [spared, running] = await streamOnEach(conch, 'a', hold.step, 'b');
    const [, waiting] = await streamOnEach(conch, hold.step, 'b');
    await (await running.reader).until('"a"');
    const sequence_id = await sequenceOn(conch, victim);
    expect((await echo(conch, {}, 'rare')).status).toBe(200);

    const load = steadyLoad(conch);
    await load.answers(40);
    const step = echo(conch, { sequence_id, delay_ms: 1000 });
    const repeats = await callsDuring('echo', async () => {
      await victim[fail]();
      await untilHealthy(conch, [survivor]);
      await step;
      expect((await echo(conch, { sequence_id })).body.error).toMatch(/holds sequence .* is gone/);
    }, [survivor]);
    expect(repeats).toEqual([0]);
    expect((await echo(conch, {}, 'rare')).status).toBe(503);
    await load.answers(40);

    hold.openOn(survivor);
    expect(eventsOf(await (await running.reader).toEnd()).at(-1).error.code).toBe(
      'backend_unavailable',
    );
    expect(running.servers()).toEqual([victim]);
    for (const { reader } of [spared, waiting])
      expect(await (await reader).toEnd()).toMatch(/"text":"b".*\[DONE\]/s);

    expect((await scrape(conch)).conch_backend_retries_total).toBeGreaterThan(0);

    await victim[mend]();
    await untilHealthy(conch, pair);
    expect(await callsDuring('objects', () => load.answers(40))).not.toContain(0);
    expect((await echo(conch, {}, 'rare')).status).toBe(200);
    const { problems, hungUp, hits } = await load.stop();
    expect(problems).toEqual([]);
    expect(Math.min(hungUp, hits)).toBeGreaterThan(0);
    await expectNothingLeft(conch);
  });

  test('a server that is stopping hands over its calls, and finishes its running stream', async () => {
    const [survivor, victim] = pair;
    const hold = gate();
    const conch = await startGateway();
    const running = await streamOnEach(conch, 'a', hold.step, 'b');
    const waiting = await streamOnEach(conch, hold.step, 'b');
    await (await running[1].reader).until('"a"');
    const load = steadyLoad(conch);
    await load.answers(40);

    const stopped = victim.stop();
    await untilHealthy(conch, [survivor]);
    await expect.poll(waiting[1].servers, { timeout: 20_000 }).toEqual(pair);
    hold.openOn(...pair);
    for (const { reader } of [...running, ...waiting])
      expect(await (await reader).toEnd()).toMatch(/"text":"b".*\[DONE\]/s);
    expect(running[1].servers()).toEqual([victim]);
    await load.answers(40);
    expect((await load.stop()).problems).toEqual([]);

    await stopped;
    await victim.restart();
    await expectNothingLeft(conch);
  });

  test('readiness does not wait to learn that one of them is frozen', async () => {
    const conch = await startGateway();
    await expectColour(conch, [1, 2, 3]);
    pair[1].freeze();
    try {
      for (const path of ['/health/ready', '/v2/health/ready', '/v2/models/objects/ready'])
        expect((await call(conch, path)).status).toBe(200);
      // Unlike /health, this tells what Conch knows without asking the servers.
      const metrics = await (await fetch(`${conch.url}/metrics`)).text();
      expect(metrics.match(/^conch_backend_up.* 1$/gm)).toHaveLength(2);
    } finally {
      pair[1].thaw();
    }
  });

  test('with both down the answer is 503 without a wait, until one returns', async () => {
    const [frozen, killed] = pair;
    const conch = await startGateway({ cache: false });
    await expectColour(conch, [1, 2, 3]);
    frozen.freeze();
    await killed.kill();
    await untilHealthy(conch, []);

    const { status, headers, body } = await post(conch, '/v1/detect', await flatPhoto([1, 2, 3]));
    expect([status, body.error.code, headers.get('retry-after')]).toEqual([
      503,
      'backend_unavailable',
      '1',
    ]);
    // It neither queued nor tried a server.
    expect(headers.get('server-timing')).toMatch(/^read;dur=[\d.]+, total;/);
    expect((await call(conch, '/health/ready')).status).toBe(503);
    expect((await call(conch, '/health/live')).status).toBe(200);

    // Five seconds is the promise, and so the one tight wait in these tests.
    const resumes = () =>
      expect.poll(async () => (await echo(conch)).status, { timeout: 5000 }).toBe(200);
    frozen.thaw();
    await resumes();
    await frozen.kill();
    await untilHealthy(conch, []);
    await killed.restart();
    await resumes();
    await expectColour(conch, [4, 5, 6]);
  });
}
