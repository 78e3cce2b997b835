// Tasks that Conch does not ship: a folder in the registry, and users' modules.
import { readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { samplePhoto } from '@conch/assets';
import { ConchClient } from '@conch/client';
import {
  describeWith,
  echoModel,
  inCheckout,
  startConch,
  startTriton,
  startValkey,
  temporaryFolder,
} from '@conch/testkit';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { conchIn } from './command.ts';
import { call, cellMeansModel, flatPhoto, form, post } from './helpers.ts';

const withToy = {
  NODE_OPTIONS: `--import ${inCheckout('apps/gateway/test/toy-task/contract.js')}`,
};

const sum = (factor) => `
  export const input = 'json';
  export function encode({ numbers, fault }) {
    if (fault === 'throw') throw new Error('a secret');
    if (fault === 'refuse') throw Object.assign(new Error('numbers: too few'), { code: 'invalid_request' });
    while (fault === 'spin');
    return { x: { datatype: 'INT32', shape: [numbers.length], data: numbers } };
  }
  export async function decode({ x_out }, context) {
    return { sum: ${factor} * x_out.data.reduce((a, b) => a + b), seen: x_out.data, note: context.input.note };
  }`;
const odd = (version) => `
  exports.input = 'json';
  exports.encode = (value) => ({ x: { datatype: 'FP32', shape: [1], data: [value.x ?? 0] } });
  exports.decode = (_, { input }) =>
    ({ version: ${version}, floats: Float32Array.of(NaN, -1 / 0), bytes: Buffer.of(1), map: new Map(), decode() {} })[input] ?? input;`;
const colour = `
  export const input = 'image';
  export const decode = ({ cells }, { image }) => ({ image, red: Math.round(255 * cells.data[0]) });`;

describeWith(['triton', 'valkey'], 'own tasks', () => {
  let triton, valkey, conch;
  beforeAll(async () => {
    const echo = echoModel('echo', [{ name: 'x', datatype: 'INT32', dims: [-1] }]);
    const floats = echoModel('floats', [{ name: 'x', datatype: 'FP32', dims: [-1] }]);
    [triton, valkey] = await Promise.all([
      startTriton({ models: [echo, floats, cellMeansModel('cells', 32, [12])] }),
      startValkey(),
    ]);
    conch = await startConch({
      env: withToy,
      files: { 'sum.mjs': sum(1), 'colour.mjs': colour, 'odd.cjs': odd(1) },
      settings: {
        backends: [triton.address],
        redis: valkey.url,
        workers: 1,
        limits: { timeout: '5s' },
        models: {
          letters: { task: 'count', model: 'echo' },
          sum: { task: 'custom', model: 'echo', module: './sum.mjs' },
          colour: { task: 'custom', model: 'cells', module: './colour.mjs' },
          vectors: { task: 'embed_image', model: 'cells' },
          tensors: { task: 'raw', model: 'echo' },
          odd: { task: 'custom', model: 'floats', module: './odd.cjs' },
        },
      },
    });
  });
  afterAll(async () => {
    await conch?.stop();
    await Promise.all([triton?.kill(), valkey?.kill()]);
  });

  const json = (path, value) => post(conch, path, JSON.stringify(value));
  const text = async (path, body) =>
    (await fetch(conch.url + path, body && { method: 'POST', body })).text();
  const jobCsv = async (query, body) => {
    const { id } = (await post(conch, `/v1/jobs?${query}`, body)).body;
    return text(`/v1/jobs/${id}/results?format=csv`);
  };

  describe('a registered task', () => {
    test('answers on its route and at /v1/run, inline or in a worker, through the cache', async () => {
      const request = { input: ['abc', 'x'.repeat(20_000)], times: 2 };
      const results = [
        { index: 0, count: 6, unit: 'letters', thread: 'main' },
        { index: 1, count: 40_000, unit: 'letters', thread: 'worker' },
      ];
      const first = await json('/v1/count', request);
      expect([first.body.results, first.headers.get('x-cache')]).toEqual([results, 'miss']);
      const again = await json('/v1/run?model=letters', request);
      expect([again.body.results, again.headers.get('x-cache')]).toEqual([results, 'hit']);
      expect((await json('/v1/count', { input: 'a', tims: 2 })).body.error.message).toContain(
        '"times"',
      );
    });

    test('answers in a batch and in a job', async () => {
      const [query, table] = ['model=letters&times=3', 'id,text\na,one\nb,seven\n'];
      const csv =
        'index,id,text,count,unit,error_code,error\r\n0,a,one,9,letters,,\r\n1,b,seven,15,letters,,\r\n';
      expect(await text(`/v1/batch?${query}&ordered=true&format=csv`, table)).toBe(csv);
      expect(await jobCsv(query, table)).toBe(csv);
    });

    test('is in OpenAPI, the schema of conch.yaml and /v1/tasks', async () => {
      const { requestBody } = (await call(conch, '/openapi.json')).body.paths['/v1/count'].post;
      expect(requestBody.content['application/json'].schema.properties).toHaveProperty('times');
      expect(await text('/conch.schema.json')).toContain('"const": "count"');
      expect((await call(conch, '/v1/tasks')).body.data).toMatchObject([
        { model: 'letters', path: '/v1/count', example: { model: 'letters', input: 'four' } },
        { model: 'sum', input: 'json', path: '/v1/run?model=sum' },
        { model: 'colour', input: 'image', path: '/v1/run?model=colour' },
        { model: 'vectors', path: '/v1/embed/image?model=vectors' },
        { model: 'tensors', path: '/v2/models/tensors' },
        { model: 'odd' },
      ]);
    });

    test('is tried by conch check, as modules are', async () => {
      vi.stubEnv('NODE_OPTIONS', withToy.NODE_OPTIONS);
      onTestFinished(() => void vi.unstubAllEnvs());
      const { stdout } = await conchIn(conch.folder, 'check');
      expect(stdout).toContain('ok    Model "letters": gave {"count":4,');
      expect(stdout).toContain('ok    Model "colour": gave {"result":{"image":{"width":256');
    });
  });

  test("/v1/run gives what a task's own route gives", async () => {
    const photo = await flatPhoto([9, 99, 199]);
    const own = await post(conch, '/v1/embed/image', photo);
    expect((await post(conch, '/v1/run?model=vectors', photo)).body.embedding).toEqual(
      own.body.embedding,
    );
    const tensors = { inputs: [{ name: 'x', datatype: 'INT32', shape: [1], data: [7] }] };
    expect((await json('/v1/run?model=tensors', tensors)).body).toEqual(
      (await json('/v2/models/tensors/infer', tensors)).body,
    );
    expect((await json('/v1/run', tensors)).body.error.message).toContain(
      'The models are: letters',
    );
  });

  describe('a module', () => {
    const run = (value) => json('/v1/run?model=sum', value);

    test('of photos gets its tensor from Conch, alone or in a batch', async () => {
      const photo = await flatPhoto([200, 10, 10], 300, 100);
      const expected = { result: { image: { width: 300, height: 100 }, red: 200 } };
      expect(await new ConchClient({ url: conch.url }).run(photo, { model: 'colour' })).toEqual(
        expected,
      );
      const files = form({ a: photo, b: await flatPhoto([50, 0, 0]) });
      const rows = (await post(conch, '/v1/batch?model=colour&format=json&ordered=true', files))
        .body;
      expect(rows).toMatchObject([
        { result: expected },
        { result: { result: { red: 50 } } },
        { failed: 0 },
      ]);
    });

    test('of JSON gets the body, or in a job what lies under "input"', async () => {
      expect((await run({ numbers: [1, 2], note: 'n' })).body).toEqual({
        result: { sum: 3, seen: [1, 2], note: 'n' },
      });
      expect(await jobCsv('model=sum', '{"id": "a", "input": {"numbers": [4]}}')).toContain(
        '0,a,"{""sum"":4,""seen"":[4]}",,',
      );
    });

    test("of JSON gets a batch's values as they were written", async () => {
      const items = ['12', { features: 'true' }, { features: [1] }];
      const rows = await json(
        '/v1/batch?model=odd&column=features&format=json&ordered=true',
        items,
      );
      expect(rows.body.slice(0, -1).map((row) => row.result.result)).toEqual(['12', 'true', [1]]);
    });

    test.each([
      ['floats', ['NaN', '-Infinity']],
      ['bytes', [1]],
      ['map', 'The module odd.cjs gave a result that JSON cannot hold: Map.'],
      ['decode', 'The module odd.cjs gave a result that JSON cannot hold: Function.'],
      [{ x: 1e40 }, 'The module odd.cjs gave x[0] a value that FP32 cannot hold.'],
    ])('loses no value silently: %j', async (input, expected) => {
      const { body } = await json('/v1/run?model=odd', input);
      expect(body.result ?? body.error.message).toEqual(expected);
    });

    test('that throws fails one request, with its stack in the log only', async () => {
      const { status, body } = await run({ fault: 'throw' });
      expect([status, body.error.message]).toEqual([
        500,
        "The module sum.mjs failed. Conch's log has the cause.",
      ]);
      await expect
        .poll(() => JSON.stringify(conch.logs()))
        .toMatch(/at \S*encode \(file:\S*sum\.mjs/);
      const logged = () => JSON.stringify(conch.logs()).split('sum.mjs failed').length;
      const before = logged();
      await json('/v1/batch?model=sum&format=json', { input: { fault: 'throw' } });
      await expect.poll(logged).toBeGreaterThan(before);
      const { cause } = conch.logs().findLast(({ msg }) => msg.includes('sum.mjs failed'));
      expect(cause).toEqual({ type: expect.any(String), stack: expect.any(Array) });
      expect(JSON.stringify(conch.logs())).not.toContain('a secret');
      expect((await run({ numbers: [5] })).body.result.sum).toBe(5);
    });

    test('may refuse a request, and cannot send numbers that its datatype would change', async () => {
      expect(await run({ fault: 'refuse' })).toMatchObject({
        status: 400,
        body: { error: { message: 'numbers: too few' } },
      });
      expect((await post(conch, '/v1/run?model=sum', '{oops')).status).toBe(400);
      for (const wrong of [1.5, 2 ** 31, null, '7'])
        expect((await run({ numbers: [wrong] })).status, String(wrong)).toBe(500);
    });

    test('that never returns loses its worker at the deadline', async () => {
      expect((await run({ fault: 'spin' })).status).toBe(504);
      await expect.poll(async () => (await run({ numbers: [6] })).body.result?.sum).toBe(6);
    });

    test('is reloaded as CommonJS too, and through a symlink that has moved', async () => {
      const inFolder = (name) => join(conch.folder, name);
      const version = async () => (await json('/v1/run?model=odd', 'version')).body.result;
      expect(await version()).toBe(1);
      for (const next of [2, 3, 4]) {
        rmSync(inFolder('odd.cjs'));
        if (next > 2) symlinkSync(`odd-${next}.cjs`, inFolder('odd.cjs'));
        writeFileSync(inFolder('odd.cjs'), odd(next));
        process.kill(conch.pid, 'SIGHUP');
        await expect.poll(version).toBe(next);
      }
    });

    test('that has changed is picked up by a reload, past the cache, unless it is broken', async () => {
      const request = { numbers: [1, 2, 3] };
      await run(request);
      expect((await run(request)).headers.get('x-cache')).toBe('hit');
      const reload = (source) => {
        writeFileSync(join(conch.folder, 'sum.mjs'), source);
        process.kill(conch.pid, 'SIGHUP');
      };
      reload(sum(10));
      await expect.poll(async () => (await run(request)).body.result?.sum).toBe(60);
      reload('export const = 1;');
      await expect.poll(() => JSON.stringify(conch.logs())).toContain('sum.mjs does not load');
      expect((await run({ numbers: [7] })).body.result.sum).toBe(70);
    });
  });
});

test('a module that does not load is named at the start and by conch check', async () => {
  const files = {
    'a.mjs': "import 'absent';",
    'b.mjs': 'process.exit(0);',
    'c.mjs': "export const input = 'json', decode = () => 1;",
    'd.mjs': 'export const decode = () => 1;',
  };
  const names = [...Object.keys(files), 'e.mjs'];
  const settings = {
    models: Object.fromEntries(names.map((module) => [module[0], { task: 'custom', module }])),
  };
  const mistakes =
    /a\.mjs does not load: .*'absent'.*b\.mjs does not load: it ended.*c\.mjs takes JSON.*d\.mjs must export input.*e\.mjs does not exist/s;
  await expect(startConch({ settings, files })).rejects.toThrow(mistakes);

  const folder = temporaryFolder('modules');
  for (const [name, content] of Object.entries({
    ...files,
    'conch.yaml': JSON.stringify(settings),
  }))
    writeFileSync(join(folder, name), content);
  expect(await conchIn(folder, 'check')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(mistakes),
  });
});

test("the example finds the astronaut's face, and /v1/run serves the demo's other tasks", async () => {
  const example = (name) => readFileSync(inCheckout(`examples/custom/${name}`), 'utf8');
  const conch = await startConch({
    settings: example('conch.yaml'),
    files: { 'focus.mjs': example('focus.mjs') },
  });
  onTestFinished(async () => void (await conch.stop()));
  const photo = readFileSync(await samplePhoto('astronaut.png'));
  const [{ x1, y1, x2, y2 }] = (await post(conch, '/v1/run?model=faces', photo)).body.detections;
  const { x, y } = (await post(conch, '/v1/run?model=focus', photo)).body.result;
  expect(Math.hypot(x - 256 * (x1 + x2), y - 256 * (y1 + y2))).toBeLessThan(15);

  const run = async (model, request) =>
    (await post(conch, `/v1/run?model=${model}`, JSON.stringify(request))).body;
  expect((await run('minilm', { input: 'Hello' })).data[0].embedding).toHaveLength(384);
  expect((await run('smollm2', { prompt: 'Hello', max_tokens: 1 })).object).toBe('text_completion');
  const messages = [{ role: 'user', content: 'Hello' }];
  expect((await run('smollm2', { messages, max_tokens: 1 })).object).toBe('chat.completion');
});
