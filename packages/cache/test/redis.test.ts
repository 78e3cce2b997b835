import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { pipeline } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { createServer } from 'node:tls';
import { createCertificates, describeWith, freePort, startValkey } from '@conch/testkit';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Cache, RedisLink } from '../src/index.ts';
import { Tiers } from '../src/tiers.ts';

const patiently = { timeout: 30_000, interval: 100 };

async function valkey(options) {
  const server = await startValkey(options);
  onTestFinished(() => server.kill());
  return server;
}

/** One Conch process's view of the cache. `ask` gives where each answer came from. */
async function replica(settings, waitMs = 1000) {
  const log = { info: vi.fn(), warn: vi.fn() };
  const redis = await RedisLink.open(settings, log);
  const cache = await Cache.open({ memoryBytes: 1e6, redis, waitMs });
  onTestFinished(() => {
    cache.close();
    redis.close();
  });
  async function ask(...keys) {
    const compute = async (positions) => ({
      values: positions.map((at) => `answer to ${keys[at]}`),
      keep: true,
    });
    const found = await cache.resolve({
      keys,
      ttlMs: 60_000,
      signal: new AbortController().signal,
      compute,
    });
    expect(found.map(({ value }) => value)).toEqual(keys.map((key) => `answer to ${key}`));
    return found.map(({ source }) => source);
  }
  return { cache, redis, log, ask };
}

/** Passes once fresh answers that one replica computes reach the other through Redis. */
function expectShared(writer, reader) {
  return expect
    .poll(async () => {
      const keys = [1, 2, 3].map(() => crypto.randomUUID());
      await writer.ask(...keys);
      await sleep(50);
      return reader.ask(...keys);
    }, patiently)
    .toEqual(['redis', 'redis', 'redis']);
}

describeWith(['valkey'], 'the Redis tier', () => {
  test('leaves room in a Redis that it shares with jobs', async () => {
    const limit = 16 * 2 ** 20;
    const server = await valkey({ args: ['--maxmemory', String(limit)] });
    const redis = await RedisLink.open({ url: server.url }, { info: vi.fn(), warn: vi.fn() });
    onTestFinished(() => redis.close());
    const tiers = new Tiers({ memoryBytes: 1, redis, waitMs: 1000, leaveRoom: true });

    for (let key = 0; key < 1000; key++) {
      tiers.store(new Map([[`k${key}`, 'x'.repeat(20_000)]]), 60_000);
      await redis.attempt(1000, (client) => client.ping());
    }
    await sleep(100);
    const [, used] = /used_memory:(\d+)/.exec(await server.command('INFO', 'memory'));
    expect(await server.command('DBSIZE')).toBeGreaterThan(1);
    expect(Number(used)).toBeLessThan(limit * 0.8);
  });

  test('shares answers, with their time to live, and fills the memory tier', async () => {
    const server = await valkey();
    const [one, other] = [await replica(server), await replica(server)];
    await one.ask('a');
    await expect.poll(() => server.command('PTTL', 'conch:cache:a')).toBeGreaterThan(30_000);
    expect([await other.ask('a', 'b'), await other.ask('a')]).toEqual([
      ['redis', 'backend'],
      ['memory'],
    ]);
  });

  test('recomputes and replaces garbage of any type', async () => {
    const server = await valkey();
    await server.command(
      'MSET',
      'conch:cache:text',
      'garbage',
      'conch:cache:empty',
      '',
      'conch:purges',
      'garbage',
    );
    await server.command('LPUSH', 'conch:cache:list', 'garbage');
    expect(await (await replica(server)).ask('text', 'empty', 'list')).toEqual([
      'backend',
      'backend',
      'backend',
    ]);
    await expect.poll(() => server.command('TYPE', 'conch:cache:list')).toBe('string');
    expect(await (await replica(server)).ask('text', 'empty', 'list')).toEqual([
      'redis',
      'redis',
      'redis',
    ]);
  });

  test('stops asking a frozen server, does without a dead one, and returns to each', async () => {
    const server = await valkey();
    const [one, other] = [await replica(server, 5), await replica(server)];
    server.freeze();
    await one.ask('a');
    const command = vi.fn();
    await one.redis.attempt(60_000, command);
    expect(command).not.toHaveBeenCalled();
    server.thaw();
    await expectShared(one, other);

    await server.kill();
    await expect.poll(() => one.log.warn).toHaveBeenCalled();
    expect(await one.ask('a', 'b')).toEqual(['memory', 'backend']);
    await server.restart();
    await expectShared(one, other);
    expect(one.log.warn).toHaveBeenCalledOnce();
  });

  test('a purge reaches other replicas, and outlives a Redis that forgets it', async () => {
    const server = await valkey();
    const [one, other] = [await replica(server), await replica(server)];
    expect(await one.cache.purges.purge('model')).toBe(true);
    const time = one.cache.purges.timeOf('model');
    await expect.poll(() => other.cache.purges.timeOf('model')).toBe(time);

    await server.restart();
    await expect
      .poll(() => server.command('HGET', 'conch:purges', 'model'), patiently)
      .toBe(String(time));
    await server.kill();
    expect(await one.cache.purges.purge('model')).toBe(false);
  });

  test('follows a master through Sentinel when it fails over', async () => {
    const master = await valkey({ args: ['--repl-diskless-sync-delay', '0'] });
    const standby = await valkey({ args: ['--replicaof', '127.0.0.1', String(master.port)] });
    await expect
      .poll(() => standby.command('INFO', 'replication'), patiently)
      .toContain('master_link_status:up');
    const config = `sentinel monitor main 127.0.0.1 ${master.port} 1\nsentinel down-after-milliseconds main 500\n`;
    const sentinel = await valkey({ config, args: ['--sentinel'] });
    await expect
      .poll(async () => String(await sentinel.command('SENTINEL', 'REPLICAS', 'main')), patiently)
      .toContain('master-link-status,ok');

    const settings = { sentinels: [sentinel.address], name: 'main' };
    const [one, other] = [await replica(settings), await replica(settings)];
    await expectShared(one, other);
    await master.kill();
    await expectShared(one, other);
  });

  test("logs in to a Sentinel with the master's user, or with a login of its own", async () => {
    const user = 'user team on >secret ~* &* +@all\n';
    const master = await valkey({ config: user });
    const config = `sentinel monitor main 127.0.0.1 ${master.port} 1\n${user}requirepass other\n`;
    const sentinel = await valkey({ config, args: ['--sentinel'] });
    const login = {
      sentinels: [sentinel.address],
      name: 'main',
      username: 'team',
      password: 'secret',
    };

    await expectShared(
      await replica(login),
      await replica({ ...login, sentinel_password: 'other' }),
    );
    const { redis } = await replica({ ...login, sentinel_password: 'wrong' });
    await expect.poll(() => redis.outage, patiently).toMatch(/NOAUTH|WRONGPASS/);
  });

  test('spreads over a Cluster', async () => {
    const busPorts = [await freePort(), await freePort()];
    const nodes = await Promise.all(
      busPorts.map((port) =>
        valkey({
          args: [
            '--cluster-enabled',
            'yes',
            '--cluster-port',
            String(port),
            '--cluster-announce-ip',
            '127.0.0.1',
          ],
        }),
      ),
    );
    await nodes[0].command('CLUSTER', 'ADDSLOTSRANGE', 0, 8191);
    await nodes[1].command('CLUSTER', 'ADDSLOTSRANGE', 8192, 16_383);
    await nodes[0].command('CLUSTER', 'MEET', '127.0.0.1', nodes[1].port, busPorts[1]);
    for (const node of nodes)
      await expect
        .poll(() => node.command('CLUSTER', 'INFO'), patiently)
        .toContain('cluster_state:ok');

    const settings = { cluster: [nodes[0].address] };
    const one = await replica(settings);
    await expectShared(one, await replica(settings));
    await one.ask(...'abcdefgh');
    for (const node of nodes) await expect.poll(() => node.command('DBSIZE')).toBeGreaterThan(0);
  });

  // The wheel's Valkey is built without TLS, so TLS ends in front of it, as it does at many hosts.
  test('speaks TLS, with a password, only to a server that it trusts', async () => {
    const server = await valkey({ args: ['--requirepass', 'secret'] });
    const { ca, server: pair } = await createCertificates();
    const front = createServer(
      { cert: readFileSync(pair.cert), key: readFileSync(pair.key) },
      (socket) => pipeline(socket, connect(server.port, '127.0.0.1'), socket, () => {}),
    );
    await once(front.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void front.close());
    const url = `rediss://:secret@127.0.0.1:${front.address().port}`;

    await expectShared(await replica({ url, tls: { ca } }), await replica({ url, tls: { ca } }));
    expect((await replica({ url })).redis.outage).toMatch(/certificate/);
    const { redis } = await replica({ url, tls: { ca, server_name: 'another.test' } });
    await expect.poll(() => redis.outage, patiently).toMatch(/does not match certificate/);
  });

  test("refuses a trusted certificate that has another host's name", async () => {
    const { ca, server: pair } = await createCertificates('DNS:another.test');
    const front = createServer({ cert: readFileSync(pair.cert), key: readFileSync(pair.key) });
    await once(front.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void front.close());
    const { redis } = await replica({
      url: `rediss://localhost:${front.address().port}`,
      tls: { ca },
    });
    await expect.poll(() => redis.outage, patiently).toMatch(/does not match certificate/);
  });
});
