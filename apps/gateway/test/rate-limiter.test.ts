import { RedisLink } from '@conch/cache';
import { describeWith, freePort, startValkey } from '@conch/testkit';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { RateLimiter } from '../src/access/rate-limiter.ts';

const patiently = { timeout: 30_000 };
const hourly = { requests: 5, per: 3_600_000 };
const log = { info() {}, warn() {} };

describeWith(['valkey'], 'the rate limiter', () => {
  let valkey;
  let redis;
  const remaining = async (limiter, id) => (await limiter.take(id, hourly)).remaining;

  beforeAll(async () => {
    valkey = await startValkey();
    redis = await RedisLink.open({ url: valkey.url }, log);
    await vi.waitUntil(() => !redis.outage, patiently);
  });
  afterAll(async () => {
    redis?.close();
    await valkey?.kill();
  });

  test.each(['Redis', 'memory'])('a window in %s ends, and a new one begins', async (place) => {
    const limiter = new RateLimiter(place === 'Redis' ? redis : undefined, 5000);
    const granted = async () => (await limiter.take('brief', { requests: 1, per: 200 })).granted;
    expect(await Promise.all([granted(), granted()])).toEqual([true, false]);
    await expect.poll(granted, patiently).toBe(true);
  });

  test.each([
    ['SET', 'words'],
    ['SET', '999'],
    ['LPUSH', 'item'],
  ])('what %s %s left in Redis is replaced', async (command, value) => {
    await valkey.command(command, `conch:rate:${value}:${hourly.per}`, value);
    expect(await remaining(new RateLimiter(redis, 5000), value)).toBe(4);
    expect(await remaining(new RateLimiter(redis, 5000), value)).toBe(3);
  });

  test('a Cluster keeps the count too', async () => {
    const node = await startValkey({
      args: [
        '--cluster-enabled',
        'yes',
        '--cluster-port',
        String(await freePort()),
        '--cluster-announce-ip',
        '127.0.0.1',
      ],
    });
    onTestFinished(() => node.kill());
    await node.command('CLUSTER', 'ADDSLOTSRANGE', 0, 16_383);
    await expect.poll(() => node.command('CLUSTER', 'INFO'), patiently).toContain('state:ok');
    const cluster = await RedisLink.open({ cluster: [node.address] }, log);
    onTestFinished(() => cluster.close());
    await expect.poll(() => cluster.outage, patiently).toBeUndefined();
    expect(await remaining(new RateLimiter(cluster, 5000), 'spread')).toBe(4);
    expect(await remaining(new RateLimiter(cluster, 5000), 'spread')).toBe(3);
  });

  test('Redis is told of what was granted while it was away', async () => {
    const limiter = new RateLimiter(redis, 5000);
    await valkey.kill();
    await expect.poll(() => redis.outage, patiently).toBeDefined();
    expect(await remaining(limiter, 'away')).toBe(4);
    await valkey.restart();
    await expect.poll(() => redis.outage, patiently).toBeUndefined();
    expect(await remaining(limiter, 'away')).toBe(3);
    expect(await remaining(new RateLimiter(redis, 5000), 'away')).toBe(2);
  });
});
