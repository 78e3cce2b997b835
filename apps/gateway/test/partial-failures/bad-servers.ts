import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { statisticsOf } from '../helpers.ts';
import { scrape } from '../observability/stage.ts';
import { postBinary } from '../v2-helpers.ts';
import {
  clearFaults,
  embed,
  embedder,
  hangWithFullQueue,
  healthOf,
  keyNamed,
  patiently,
  servers,
  startGateway,
  statusesOf,
} from './servers.ts';

const ejections = async (conch, headers) =>
  (await healthOf(conch, headers)).backends.map(({ ejected }) => ejected ?? []);

/** The size of the slot files that a server has mapped, by the kernel's own account. */
function mappedBy({ pid }) {
  const maps = readFileSync(`/proc/${pid}/maps`, 'utf8');
  return [...maps.matchAll(/^(\w+)-(\w+) .*\/dev\/shm\/conch-/gm)].reduce(
    (sum, [, start, end]) => sum + Number.parseInt(end, 16) - Number.parseInt(start, 16),
    0,
  );
}

export function badServers() {
  test('is ejected for that model, named, probed and taken back, and no request fails', async () => {
    const [good, bad] = servers;
    const conch = await startGateway(servers);
    const send = (index) => embed(conch, 'a'.repeat(index + 1));

    expect(await statusesOf(40, () => embed(conch, 'poison'))).toEqual({ 502: 40 });
    expect((await healthOf(conch)).status).toBe('healthy');

    bad.setFault('fail');
    const retries = async () => (await scrape(conch)).conch_backend_retries_total;
    const retriesBefore = await retries();
    expect(await statusesOf(300, send)).toEqual({ 200: 300 });
    expect((await retries()) - retriesBefore).toBeLessThan(15);
    expect((await healthOf(conch)).status).toBe('degraded');
    expect(await ejections(conch)).toEqual([[], [{ model: 'texts', reason: 'backend_error' }]]);
    expect(await scrape(conch)).toMatchObject({
      [`conch_backend_ejected_models{backend="${bad.address}"}`]: 1,
      [`conch_backend_ejections_total{backend="${bad.address}",model="texts"}`]: 1,
    });
    expect(conch.logs().filter(({ msg }) => msg.includes('is ejected'))).toMatchObject([
      { backend: bad.address, model: 'texts', reason: 'backend_error' },
    ]);
    expect(JSON.stringify(conch.logs())).not.toContain('CUDA');

    good.setFault('fail');
    expect(await statusesOf(40, send)).toEqual({ 502: 40 });
    expect((await ejections(conch))[0]).toEqual([]);

    clearFaults();
    const answeredByBad = async () => {
      expect(await statusesOf(20, send)).toEqual({ 200: 20 });
      return (await statisticsOf(bad, 'texts')).inference_count;
    };
    const before = await answeredByBad();
    await expect.poll(answeredByBad, patiently).toBeGreaterThan(before + 3);
    expect((await healthOf(conch)).status).toBe('healthy');
  });

  test('hands on the calls that its full queue refuses, and only a key with the model is told', async () => {
    const [, bad] = servers;
    const [all, other] = [keyNamed('all'), keyNamed('other', { models: ['numbers'] })];
    const conch = await startGateway(servers, {
      keys: [all.entry, other.entry],
      models: { queued: embedder, numbers: { task: 'raw' } },
    });
    await hangWithFullQueue(bad);

    expect(await statusesOf(60, () => embed(conch, 'a', all.headers))).toEqual({ 200: 60 });
    expect(await ejections(conch, all.headers)).toEqual([
      [],
      [{ model: 'queued', reason: 'overloaded' }],
    ]);
    expect(await ejections(conch, other.headers)).toEqual([[], []]);
  });

  test('holds no more of /dev/shm than limits.tensor_memory, and the metric shows it', async () => {
    const [triton] = servers;
    const budget = 8 * 2 ** 20;
    const conch = await startGateway([triton], {
      limits: { timeout: '1s', tensor_memory: budget },
      models: {},
    });
    const values = new Float32Array(200_000).fill(7);
    const send = () => postBinary(conch, '/v2/models/numbers/infer', values);
    const shown = async () => (await scrape(conch)).conch_shared_memory_bytes;
    await expect.poll(async () => (await send()).binary.length, patiently).toBe(16);

    triton.setFault('hang');
    const fallbacks = async () => {
      await Promise.all(Array.from({ length: 6 }, send));
      return (await scrape(conch)).conch_shared_memory_fallbacks_total;
    };
    await expect.poll(fallbacks, patiently).toBeGreaterThan(6);
    expect(mappedBy(triton)).toBeGreaterThan(budget / 2);
    expect(mappedBy(triton)).toBeLessThanOrEqual(budget);
    expect(await shown()).toBe(mappedBy(triton));

    clearFaults();
    await expect.poll(async () => [await shown(), mappedBy(triton)], patiently).toEqual([0, 0]);
    expect((await send()).binary.readFloatLE()).toBe(7);
    expect(mappedBy(triton)).toBeGreaterThan(0);
  });
}
