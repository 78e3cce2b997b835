import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { pipeline } from 'node:stream';
import { createSecureContext, createServer } from 'node:tls';
import { createCertificates, freePort, startValkey, temporaryFolder } from '@conch/testkit';
import { expect, onTestFinished, test } from 'vitest';
import { jobOf, lines, messages, submit, untilStatus } from '../jobs/helpers.ts';
import { embed, healthOf, keyNamed, patiently, servers, startGateway } from './servers.ts';

const { entry, headers } = keyNamed('limited', { rate_limit: { requests: 100_000, per: '1h' } });
const account = { username: 'team', password: 'secret', prefix: 'team:conch' };
/** As hosts set one up: no INFO, and no keys but its own. */
const aclUser = 'user team on >secret ~team:* +@all -@dangerous\n';

async function valkey(options) {
  const server = await startValkey(options);
  onTestFinished(() => server.kill());
  return server;
}

/**
 * The wheel's Valkey is built without TLS, so TLS ends in front of it, as it does at many hosts.
 * The certificate names only localhost, and a client that sends no SNI gets none at all.
 */
async function tlsProxy(port, target, { server }) {
  const context = createSecureContext({
    cert: readFileSync(server.cert),
    key: readFileSync(server.key),
  });
  const proxy = createServer({ SNICallback: (_name, use) => use(null, context) }, (socket) =>
    pipeline(socket, connect(target.port, '127.0.0.1'), socket, () => {}),
  );
  await once(proxy.listen(port, '127.0.0.1'), 'listening');
  onTestFinished(() => void proxy.close());
}

/** The cache, a rate limit and a job all go through this Redis, under the prefix. */
async function expectAllUses(redis, server) {
  const conch = await startGateway([servers[0]], {
    redis: { ...account, ...redis },
    cache: { wait: '1s' },
    keys: [entry],
    jobs: { dir: temporaryFolder('jobs') },
  });
  const id = await submit(conch, 'model=texts', lines(70), headers);
  await untilStatus(conch, id, 'completed', { headers });
  expect(await jobOf(conch, id, { headers })).toMatchObject({ done: 70, failed: 0 });

  const kindsOfKeys = async () => {
    await embed(conch, crypto.randomUUID(), headers);
    const keys = await server.command('KEYS', '*');
    return [...new Set(keys.map((name) => name.split(':', 3).join(':')))].sort();
  };
  await expect
    .poll(kindsOfKeys, patiently)
    .toEqual(['team:conch:cache', 'team:conch:jobs', 'team:conch:rate']);
  expect((await healthOf(conch, headers)).status).toBe('healthy');
  expect(messages(conch).filter((text) => /NOPERM|WRONGPASS/.test(text))).toEqual([]);
  expect(await conch.stop()).toBe(0);
}

export function hostedRedis() {
  test('works over TLS with SNI, for a user without INFO', async () => {
    const server = await valkey({ config: aclUser });
    const [port, certificates] = [await freePort(), await createCertificates('DNS:localhost')];
    await tlsProxy(port, server, certificates);
    await expectAllUses(
      { url: `rediss://localhost:${port}`, tls: { ca: certificates.ca } },
      server,
    );
  });

  test('works as a Cluster that announces addresses, under a certificate for its name', async () => {
    const [port, bus] = [await freePort(), await freePort()];
    const server = await valkey({
      config: `${aclUser}cluster-enabled yes\ncluster-port ${bus}\ncluster-announce-ip 127.0.0.1\ncluster-announce-port ${port}\n`,
    });
    await server.command('CLUSTER', 'ADDSLOTSRANGE', 0, 16_383);
    const certificates = await createCertificates('DNS:localhost');
    await tlsProxy(port, server, certificates);
    await expect
      .poll(() => server.command('CLUSTER', 'INFO'), patiently)
      .toContain('cluster_state:ok');
    await expectAllUses({ cluster: [`localhost:${port}`], tls: { ca: certificates.ca } }, server);
  });

  test('works for an ACL user behind a Sentinel that has no users', async () => {
    const server = await valkey({ config: aclUser });
    const config = `sentinel monitor main 127.0.0.1 ${server.port} 1\n`;
    const sentinel = await valkey({ config, args: ['--sentinel'] });
    await expectAllUses({ sentinels: [sentinel.address], name: 'main' }, server);
  });

  test('that refuses every command holds up neither the start nor the stop, and is not flooded', async () => {
    const server = await valkey({ config: 'user team on >secret -@all\n' });
    const conch = await startGateway([servers[0]], { redis: { ...account, url: server.url } });
    expect((await embed(conch, 'abc')).status).toBe(200);
    await expect
      .poll(async () => (await healthOf(conch)).services.jobs, patiently)
      .toEqual({ status: 'unhealthy', error: expect.stringContaining('NOPERM') });

    // Purges are polled twice a second, so their count is the clock that the queue's is held against.
    const refused = async (command) => {
      const stats = await server.command('INFO', 'commandstats');
      return Number(new RegExp(`cmdstat_${command}:.*rejected_calls=(\\d+)`).exec(stats)?.[1] ?? 0);
    };
    await expect.poll(() => refused('hgetall'), patiently).toBeGreaterThan(2);
    const scripts = (await refused('eval')) + (await refused('evalsha'));
    expect(scripts).toBeLessThan(10 * (await refused('hgetall')));
    expect(await conch.stop()).toBe(0);
  });
}
