import { ConchError } from '@conch/core';
import { expect, test } from 'vitest';
import { Balancer } from './balancer.ts';

const model = { name: 'm', version: '' };

/** The first server is always the least busy, and fails every call while still counting as up. */
function withFailingServer(code, mostRetries = 10) {
  const servers = [0, 1, 2].map((load) => ({
    address: `server-${load}`,
    up: true,
    load,
    outageListeners: new Set(),
  }));
  const find = async () => ({ servers: servers.filter(({ up }) => up) });
  const balancer = new Balancer({ find, reread: find, doubt() {} } as never, mostRetries);
  const tried = [];
  const route = (meanwhile = (_server) => {}) =>
    balancer.route(model, undefined, new AbortController().signal, async (server) => {
      tried.push(server.load);
      meanwhile(server);
      if (server.load === 0) throw new ConchError(code, 'It failed.');
    });
  return { servers, tried, route };
}

test('once the budget is spent, one call in five is retried', async () => {
  const { tried, route } = withFailingServer('backend_unavailable');
  const retriesIn = async (calls) => {
    tried.length = 0;
    for (let call = 0; call < calls; call++) await route().catch(() => {});
    return tried.length - calls;
  };
  expect(await retriesIn(10)).toBe(10);
  await retriesIn(10);
  expect(await retriesIn(1000)).toBeCloseTo(200, -1);
});

test('a call is retried only once', async () => {
  const { tried, route } = withFailingServer('backend_unavailable');
  const fail = () => {
    throw new ConchError('backend_unavailable', 'It failed.');
  };
  await expect(route(fail)).rejects.toThrow('It failed.');
  expect(tried).toEqual([0, 1]);
});

test.each([
  'overloaded',
  'body_too_large',
  'timeout',
  'backend_error',
  'invalid_tensor',
  'caller_left',
])('%s is not retried', async (code) => {
  const { tried, route } = withFailingServer(code);
  await expect(route()).rejects.toMatchObject({ code });
  expect(tried).toEqual([0]);
});

test('a retry can go to a server that came back while the call waited', async () => {
  const { servers, tried, route } = withFailingServer('backend_unavailable');
  servers[1].up = servers[2].up = false;
  await route(() => {
    servers[2].up = true;
  });
  expect(tried).toEqual([0, 2]);
});
