import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import {
  describeWith,
  detectorModel,
  echoModel,
  languageModel,
  startConch,
  startTriton,
  startValkey,
  temporaryFolder,
} from '@conch/testkit';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { conchIn } from './command.ts';
import { call, colourDetector, flatPhoto, post } from './helpers.ts';

const patiently = { timeout: 30_000 };
const secretOf = (name) => `s3cret-${name}`;
const as = (name, headers = {}) => ({
  headers: { authorization: `Bearer ${secretOf(name)}`, ...headers },
});
const entry = (name, rest = {}) => ({
  name,
  sha256: createHash('sha256').update(secretOf(name)).digest('hex'),
  ...rest,
});
const tensors = (parameters = {}) =>
  JSON.stringify({ inputs: [{ name: 'x', datatype: 'INT32', shape: [1], data: [7] }], parameters });
const chat = (content, stream = false) =>
  JSON.stringify({ messages: [{ role: 'user', content }], stream });
const script = (...steps) => `@@${JSON.stringify({ steps })}`;

/** For what fetch will not send. */
async function exchange({ url }, ...lines) {
  const socket = connect(Number(new URL(url).port), '127.0.0.1');
  socket.write(`${lines.join('\r\n')}\r\nConnection: close\r\n\r\n`);
  const [head, body] = (await text(socket)).split('\r\n\r\n');
  return { status: Number(head.split(' ')[1]), head, body: JSON.parse(body) };
}

describeWith(['triton', 'valkey'], 'access', () => {
  const page = 'https://app.example.com';
  const keys = [
    entry('plain'),
    entry('narrow', { models: ['second', 'echo'], admin: true }),
    entry('byserver', { models: ['private_weights'] }),
    entry('limited', { rate_limit: { requests: 10, per: '1h' } }),
    entry('outage', { rate_limit: { requests: 3, per: '1h' } }),
  ];
  const models = {
    first: { ...colourDetector, model: 'private_weights' },
    second: { ...colourDetector, model: 'colours' },
    twin: { ...colourDetector, model: 'colours' },
    talker: { task: 'generate', model: 'vllm', preset: 'vllm', chat_template: 'chatml' },
  };
  let triton;
  let valkey;
  let settings;
  let conch;
  let replica;
  let keyless;
  let photo;

  beforeAll(async () => {
    photo = await flatPhoto([1, 2, 3]);
    valkey = await startValkey();
    triton = await startTriton({
      models: [
        detectorModel('colours'),
        detectorModel('private_weights'),
        echoModel('echo', [{ name: 'x', datatype: 'INT32', dims: [1] }]),
        languageModel('vllm', 'vllm', { folder: temporaryFolder('scripts') }),
      ],
    });
    const common = { backends: [triton.address], workers: 1, models, cors_origins: [page] };
    settings = {
      ...common,
      keys,
      redis: valkey.url,
      cache: { wait: '2s' },
      log: { level: 'debug' },
    };
    const env = {
      CONCH_API_KEYS: `${secretOf('operator')}, ${secretOf('spare')},`,
      NODE_OPTIONS: `--import ${new URL('list-routes.mjs', import.meta.url)}`,
    };
    [conch, replica, keyless] = await Promise.all([
      startConch({ settings, env }),
      startConch({ settings }),
      startConch({ settings: { ...common, allowed_hosts: ['conch.example.com'] } }),
    ]);
  });
  afterAll(async () => {
    await Promise.all([conch?.stop(), replica?.stop(), keyless?.stop()]);
    await Promise.all([triton?.kill(), valkey?.kill()]);
  });

  const listModels = (name, at = conch) => call(at, '/v1/models', as(name));
  const detect = (name, query = '', at = conch) => post(at, `/v1/detect${query}`, photo, as(name));
  const purge = (name, model, at = conch) =>
    call(at, `/v1/cache/${model}`, { method: 'DELETE', ...as(name) });

  describe('keys', () => {
    test('every route off the open list refuses a missing or wrong key', async () => {
      const open =
        /^(GET|HEAD) (\/|\/console\/\w+\.\w+|\/health(\/\w+)?|\/v2\/health\/\w+|\/(openapi|conch\.schema)\.json|\/docs(\/.*)?)$/;
      const routes = readFileSync(join(conch.folder, 'routes.txt'), 'utf8').trim().split('\n');
      // fetch refuses to send TRACE.
      const closed = routes.filter((route) => !open.test(route) && !route.startsWith('TRACE'));
      expect(closed).toEqual(expect.arrayContaining(['POST /detect', 'PUT /v2/logging']));
      const attempts = [{}, as('wrong').headers, { 'x-api-key': keys[0].sha256 }];
      for (const route of [...closed, 'GET /nowhere', 'POST /health', 'GET /docs/..%2fv1/x']) {
        const [method, pattern] = route.split(' ');
        const url = `${new URL(pattern.replace(/:\w+|\*/g, 'echo'), conch.url)}?api_key=${secretOf('plain')}`;
        for (const headers of attempts) {
          const response = await fetch(url, { method, headers });
          await response.arrayBuffer();
          expect(response.status, route).toBe(401);
          expect(response.headers.get('www-authenticate')).toBe('Bearer');
        }
      }
      for (const path of ['/', '/health/ready', '/v2/health/ready', '/docs/static/swagger-ui.css'])
        expect((await fetch(conch.url + path)).status, path).toBe(200);
    });

    test('travel in either header, and are checked before the body comes', async () => {
      for (const headers of [
        { authorization: `bearer ${secretOf('spare')}` },
        { 'x-api-key': secretOf('plain'), authorization: 'Bearer placeholder' },
      ])
        expect((await call(conch, '/v1/models', { headers })).status).toBe(200);
      const unsent = ['POST /v1/detect HTTP/1.1', 'Host: a', 'Content-Length: 999999999999'];
      expect((await exchange(conch, ...unsent)).body.error.code).toBe('invalid_api_key');
    });

    test("a key's model list holds under either name, and for the default", async () => {
      expect((await detect('plain')).body.model.name).toBe('first');
      for (const query of ['', '?model=second', '?model=colours'])
        expect((await detect('narrow', query)).body.model.name).toBe('second');
      expect((await detect('byserver')).body.model.name).toBe('first');
      for (const name of ['first', 'private_weights', 'twin', 'absent']) {
        expect((await detect('narrow', `?model=${name}`)).body.error.message).toBe(
          `There is no detect model named "${name}". The detect models are: second.`,
        );
        expect((await call(conch, `/v1/models/${name}`, as('narrow'))).status).toBe(404);
        expect((await purge('narrow', name)).status).toBe(404);
      }
      const refused = await post(conch, '/v1/chat/completions', chat('Hi'), as('narrow'));
      expect(refused.body.error.message).toBe('This key may use no generate model.');
      expect((await listModels('narrow')).body.data.map(({ id }) => id)).toEqual(['second']);
    });

    test('and under /v2', async () => {
      const names = (rows) => rows.map(({ name }) => name).sort();
      const index = await post(conch, '/v2/repository/index', '', as('narrow'));
      expect(names(index.body)).toEqual(['colours', 'echo']);
      const statistics = await call(conch, '/v2/models/stats', as('narrow'));
      expect(names(statistics.body.model_stats)).toEqual(['colours', 'echo']);
      expect((await post(conch, '/v2/models/echo/infer', tensors(), as('narrow'))).status).toBe(
        200,
      );
      for (const model of ['/v2/models/echo', '/v2/models/echo/versions/1']) {
        for (const tail of ['', '/config', '/stats'])
          expect((await call(conch, model + tail, as('byserver'))).status).toBe(404);
        for (const tail of ['/infer', '/generate', '/generate_stream'])
          expect((await post(conch, model + tail, tensors(), as('byserver'))).status).toBe(404);
        expect((await call(conch, `${model}/ready`, as('byserver'))).body.ready).toBe(false);
      }
    });

    test('/health names nothing to a stranger', async () => {
      const { body } = await call(conch, '/health');
      expect(body).toMatchObject({
        status: 'healthy',
        services: { triton: { url: 'hidden', status: 'healthy' } },
        performance: { memory_mb: expect.any(Number) },
      });
      expect(JSON.stringify(body)).not.toMatch(/127\.0\.0\.1|first|second/);
      const known = (await call(conch, '/health', as('narrow'))).body;
      expect(known.services.triton.url).toBe(triton.address);
      expect(known.models.map(({ name }) => name)).toEqual(['second']);
    });

    test('a key from `conch key` works after a reload, and the last key cannot be reloaded away', async () => {
      const makeKey = (...args) => conchIn(conch.folder, 'key', ...args);
      const made = await makeKey('new: "one"', '--model', 'twin', '--rate-limit', '5/m');
      const [key] = /conch_\S+/.exec(made.stderr);
      expect(made.stdout).not.toContain(key);
      const own = await startConch({ settings });
      onTestFinished(() => own.stop());
      const reload = async (yaml, outcome) => {
        writeFileSync(join(own.folder, 'conch.yaml'), `models: ${JSON.stringify(models)}\n${yaml}`);
        process.kill(own.pid, 'SIGHUP');
        await expect.poll(() => JSON.stringify(own.logs()), patiently).toContain(outcome);
      };
      await reload(made.stdout, 'Settings reloaded');
      await reload('', 'would open Conch to everyone');
      await reload(`keys: [${key}, { name: a, sha256: ${key} }]`, '64 hex digits');
      expect(JSON.stringify(own.logs())).not.toContain(key);

      const { body, headers } = await call(own, '/v1/models', { headers: { 'x-api-key': key } });
      expect(body.data.map(({ id }) => id)).toEqual(['twin']);
      expect(headers.get('x-ratelimit-limit')).toBe('5');
      expect((await listModels('plain', own)).status).toBe(401);
      expect((await makeKey('--rate-limit', 'lots')).stderr).toContain('such as 600/1m');
    });

    test('Conch will not listen beyond loopback without them', async () => {
      await expect(startConch({ args: ['--host', '0.0.0.0'] })).rejects.toThrow(
        '--allow-anonymous',
      );
      await expect(startConch({ env: { CONCH_API_KEYS: ' , ' } })).rejects.toThrow('at least one');
    });
  });

  describe('browsers', () => {
    test.each([
      ['localhost:4603', 'http://localhost:4603', 200],
      ['[::1]:4603', 'http://[::1]:4603', 200],
      ['Conch.example.com', 'https://conch.example.com:8443', 200],
      ['127.0.0.1:4603', 'https://conch.example.com', 200],
      ['127.0.0.1:4603', page, 200],
      ['rebound.example:4603', 'http://rebound.example:4603', 'foreign_host'],
      ['localhost.rebound.example', undefined, 'foreign_host'],
      ['localhost:4603', 'http://localhost:3000', 'foreign_origin'],
      ['localhost:4603', `${page}.other.example`, 'foreign_origin'],
      ['localhost:4603', 'null', 'foreign_origin'],
    ])('without keys, Host %s and Origin %s give %s', async (host, origin, outcome) => {
      const lines = ['POST /v2/repository/index HTTP/1.1', `Host: ${host}`];
      if (origin) lines.push(`Origin: ${origin}`);
      const { status, body } = await exchange(keyless, ...lines);
      expect(status).toBe(outcome === 200 ? 200 : 403);
      if (outcome !== 200)
        expect(body.error).toContain(outcome === 'foreign_host' ? 'allowed_hosts' : 'cors_origins');
    });

    test('a listed page gets its preflight, and may read errors and streams', async () => {
      const url = `${conch.url}/v1/chat/completions`;
      const asking = {
        'access-control-request-method': 'POST',
        'access-control-request-headers': 'authorization',
      };
      const preflight = (origin) =>
        fetch(url, { method: 'OPTIONS', headers: { origin, ...asking } });
      const allowed = await preflight(page);
      expect(allowed.status).toBe(204);
      expect(allowed.headers.get('access-control-allow-headers')).toBe('authorization');
      const other = await preflight('https://other.example');
      expect(other.headers.has('access-control-allow-origin')).toBe(false);

      for (const [name, type] of [
        ['plain', 'text/event-stream'],
        ['wrong', 'application/json'],
      ]) {
        const body = chat(script('Hi'), true);
        const response = await fetch(url, { method: 'POST', body, ...as(name, { origin: page }) });
        await response.text();
        expect(Object.fromEntries(response.headers)).toMatchObject({
          'content-type': expect.stringContaining(type),
          'access-control-allow-origin': page,
          'access-control-expose-headers': '*',
          vary: expect.stringContaining('Origin'),
        });
      }
    });
  });

  test("a wrong method gets Allow, and what Node's parser refuses has the usual shape", async () => {
    expect((await post(keyless, '/v1/models', '')).headers.get('allow')).toBe('GET, HEAD');
    const long = await exchange(
      keyless,
      'GET /v1/models HTTP/1.1',
      `Cookie: ${'a'.repeat(20_000)}`,
    );
    expect(long).toMatchObject({ status: 431, body: { error: { code: 'headers_too_large' } } });
    expect(long.head).toMatch(/^x-request-id: /im);
    expect((await exchange(keyless, 'nonsense')).body.error.code).toBe('invalid_request');
    expect(await exchange(keyless, 'GET /v2 HTTP/1.1', 'no colon')).toMatchObject({
      status: 400,
      body: { error: expect.stringContaining('not valid HTTP') },
    });
  });

  test('the log holds no key, prompt or image, even when the backend repeats one', async () => {
    const prompt = 'my-private-words';
    const send = async (path, body, headers) =>
      (await fetch(conch.url + path, { method: 'POST', body, ...as('plain', headers) })).text();
    for (const [path, body] of [
      ['/v2/models/echo/infer', tensors({ fail: prompt })],
      ['/v1/chat/completions', chat(script({ fail: prompt }))],
      ['/v1/chat/completions', chat(script('Hi', { fail: prompt }), true)],
      [`/v1/detect?confidence=${prompt}`, photo],
    ])
      expect(await send(path, body)).toContain(prompt);
    await send('/v1/chat/completions', prompt);
    await send('/v1/chat/completions', chat(script(prompt)));
    const image = photo.toString('base64').slice(0, 100);
    const last = { 'content-type': 'application/json', 'x-request-id': 'last' };
    await send('/v1/detect', JSON.stringify({ image }), last);

    await expect
      .poll(() => conch.logs().find(({ request_id }) => request_id === 'last')?.caller, patiently)
      .toBe('plain');
    expect(conch.logs().filter(({ code }) => code === 'backend_error')).toHaveLength(3);
    const written = JSON.stringify(conch.logs()) + conch.stderr();
    for (const secret of [prompt, secretOf(''), image.slice(0, 20)])
      expect(written).not.toContain(secret);
  });

  test('an admin purges a model in every replica, and no other model', async () => {
    const cached = async (model, at) =>
      (await detect('plain', `?model=${model}`, at)).headers.get('x-cache');
    for (const model of ['first', 'second']) await cached(model, replica);
    expect((await purge('plain', 'second')).body.error.code).toBe('admin_required');
    expect(await cached('second', replica)).toBe('hit');
    expect((await purge('operator', 'colours')).body).toEqual({ purged: ['second', 'twin'] });
    expect(await cached('second', replica)).toBe('miss');
    expect(await cached('first', replica)).toBe('hit');
    expect((await purge('anyone', 'first', keyless)).status).toBe(200);
  });

  test('replicas share a rate limit exactly', async () => {
    const replies = await Promise.all(
      Array.from({ length: 30 }, (_, index) => listModels('limited', index % 2 ? conch : replica)),
    );
    const granted = replies.filter(({ status }) => status === 200);
    expect(granted.map(({ headers }) => headers.get('x-ratelimit-remaining')).sort()).toEqual([
      ...'0123456789',
    ]);
    const { status, headers, body } = await listModels('limited');
    expect([status, body.error.code]).toEqual([429, 'rate_limit_exceeded']);
    expect(Number(headers.get('retry-after'))).toBeGreaterThan(3000);
    expect(headers.get('x-ratelimit-reset-requests')).toBe(`${headers.get('retry-after')}s`);
    expect((await call(conch, '/health', as('limited'))).status).toBe(200);
  });

  test('without Redis the count goes on, and a purge says that it is incomplete', async () => {
    await listModels('outage', replica);
    expect((await listModels('outage')).headers.get('x-ratelimit-remaining')).toBe('1');
    await valkey.kill();
    expect((await listModels('outage')).status).toBe(200);
    expect((await listModels('outage')).status).toBe(429);
    expect((await purge('operator', 'first')).body.error.code).toBe('purge_incomplete');
    expect((await detect('plain')).headers.get('x-cache')).toBe('miss');
  });

  test('with the backend gone, the probes give a stranger no address', async () => {
    await triton.kill();
    await expect.poll(async () => (await call(conch, '/health')).status, patiently).toBe(503);
    for (const path of ['/health', '/health/ready']) {
      // At first the reason is a reset, which names no address.
      await expect
        .poll(async () => JSON.stringify((await call(conch, path, as('plain'))).body), patiently)
        .toContain(`ECONNREFUSED ${triton.address}`);
      expect(JSON.stringify((await call(conch, path)).body)).not.toContain('127.0.0.1');
    }
  });
});
