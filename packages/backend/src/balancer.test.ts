import { ConchError } from '@conch/core';
import { afterEach, expect, test, vi } from 'vitest';
import { Balancer } from './balancer.ts';

const model = { name: 'm', version: '' };

afterEach(() => vi.restoreAllMocks());

/** The first server is always the least busy. `failure` gives the code that a call fails with, if any. */
function cluster(failure, mostRetries = 10) {
  const servers = [0, 1, 2].map((load) => ({
    address: `server-${load}`,
    up: true,
    load,
    outageListeners: new Set(),
  }));
  const find = async () => ({ servers: servers.filter(({ up }) => up) });
  const log = { info() {}, warn() {} };
  const balancer = new Balancer({ find, reread: find, invalidate() {} }, mostRetries, log);
  const [tried, probed] = [[], []];
  const answer = (server) => {
    const code = failure(server.load);
    if (code) throw new ConchError(code, 'It failed.');
  };
  const route = (meanwhile = (_server) => {}) =>
    balancer.route(model, {
      signal: new AbortController().signal,
      async send(server) {
        tried.push(server.load);
        await meanwhile(server);
        answer(server);
      },
      async probe(server) {
        probed.push(server.load);
        answer(server);
      },
    });
  /** How many of that many calls fail. */
  const failuresIn = async (calls) => {
    let failures = 0;
    tried.length = 0;
    for (let call = 0; call < calls; call++) await route().catch(() => failures++);
    return failures;
  };
  const ejected = () => servers.flatMap((each) => balancer.ejectionsOf(each).map(() => each.load));
  return { servers, tried, probed, route, failuresIn, ejected };
}

const withFailingServer = (code) => cluster((index) => index === 0 && code);

test.each(['backend_unavailable', 'backend_error', 'overloaded'])(
  'once the budget is spent on %s, one call in five is retried, and nobody is ejected',
  async (code) => {
    const { tried, failuresIn, ejected } = cluster(() => code);
    await failuresIn(10);
    expect(tried).toHaveLength(20);
    await failuresIn(10);
    await failuresIn(1000);
    expect(tried.length).toBeCloseTo(1200, -1);
    expect(ejected()).toEqual([]);
  },
);

test('inputs that fail everywhere leave the retries that a lost server needs', async () => {
  let failure = () => 'backend_error';
  const { failuresIn } = cluster((index) => failure(index));
  await failuresIn(100);
  failure = (index) => index === 0 && 'backend_unavailable';
  expect(await failuresIn(100)).toBe(0);
});

test('two broken servers of three are ejected, and serve again once they are the last', async () => {
  const { servers, tried, failuresIn, ejected } = cluster(
    (index) => index < 2 && 'backend_error',
    20,
  );
  expect(await failuresIn(100)).toBe(1);
  expect(ejected()).toEqual([0, 1]);
  servers[2].up = false;
  await failuresIn(1);
  expect([tried, ejected()]).toEqual([[0, 1], []]);
});

test('a server whose calls time out while others answer is ejected, and gets no retries', async () => {
  let failure = (index) => index === 0 && 'timeout';
  const { servers, tried, route, failuresIn, ejected } = cluster((index) => failure(index));
  servers[2].up = false;
  let timeOut;
  const hang = new Promise((resolve) => (timeOut = resolve));
  const hanging = Array.from({ length: 5 }, () => route(() => hang).catch(() => {}));
  await vi.waitFor(() => expect(tried).toHaveLength(5));
  servers[0].load = 5;
  await route();
  servers[0].load = 0;
  timeOut();
  await Promise.all(hanging);
  expect(ejected()).toEqual([0]);

  failure = () => 'backend_error';
  await failuresIn(1);
  expect(tried).toEqual([1]);
});

test('an ejected server is probed each second, and then gets a growing share of calls', async () => {
  let [now, draws, broken] = [0, 0, true];
  vi.spyOn(performance, 'now').mockImplementation(() => now);
  vi.spyOn(Math, 'random').mockImplementation(() => (draws++ % 100) / 100);
  const { tried, probed, failuresIn } = cluster((index) => broken && index === 0 && 'overloaded');
  const shareAt = async (time) => {
    now = time;
    expect(await failuresIn(100)).toBe(0);
    return tried.filter((index) => index === 0).length;
  };
  expect([await shareAt(0), await shareAt(1000), await shareAt(1500), probed]).toEqual([
    5,
    0,
    0,
    [0],
  ]);
  broken = false;
  await shareAt(2000);
  expect([await shareAt(2000), await shareAt(7000), await shareAt(12_000)]).toEqual([10, 50, 100]);
});

test('a call is retried only once', async () => {
  const { tried, route } = withFailingServer('backend_unavailable');
  const fail = () => {
    throw new ConchError('backend_unavailable', 'It failed.');
  };
  await expect(route(fail)).rejects.toThrow('It failed.');
  expect(tried).toEqual([0, 1]);
});

test.each(['body_too_large', 'timeout', 'invalid_tensor', 'caller_left'])(
  '%s is not retried',
  async (code) => {
    const { tried, route } = withFailingServer(code);
    await expect(route()).rejects.toMatchObject({ code });
    expect(tried).toEqual([0]);
  },
);

test('a retry can go to a server that came back while the call waited', async () => {
  const { servers, tried, route } = withFailingServer('backend_unavailable');
  servers[1].up = servers[2].up = false;
  await route(() => {
    servers[2].up = true;
  });
  expect(tried).toEqual([0, 2]);
});
