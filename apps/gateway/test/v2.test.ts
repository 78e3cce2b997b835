import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { elementWidth, rawBytes } from '@conch/tensor';
import { readNpy, writeNpy } from '@conch/tensor/npy';
import {
  describeWith,
  echoModel,
  inCheckout,
  pythonEnv,
  startConch,
  startTriton,
  writeModel,
} from '@conch/testkit';
import sharp from 'sharp';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { call, post, regionsOn, slotFiles, statisticsOf } from './helpers.ts';
import { eventsOf, floats, postBinary, postJson, readBinary } from './v2-helpers.ts';

const datatypes = Object.keys(elementWidth);
const x = (dims) => ({ name: 'x', datatype: 'FP32', dims });
const text = (name) => ({ name, datatype: 'BYTES', dims: [1] });
const ramp = (length) => Float32Array.from({ length }, (_, index) => index / 7);

const models = [
  echoModel(
    'every',
    datatypes.map((datatype) => ({ name: datatype, datatype, dims: [-1, 4], optional: true })),
    { versions: [1, 2] },
  ),
  // Its output is declared with a size, so that a large one comes back through shared memory.
  {
    ...echoModel('sized', [x([-1])], {
      maxBatchSize: 4,
      parameters: { keptAsIs: 'yes' },
      config: 'dynamic_batching { max_queue_delay_microseconds: 100 preferred_batch_size: [2] }',
    }),
    outputs: [{ ...x([20_000]), name: 'x_out' }],
  },
  echoModel('picture', [x([3, -1, -1]), { ...text('note'), optional: true }]),
  {
    name: 'spell',
    script: 'spell.py',
    decoupled: true,
    inputs: [text('text_input')],
    outputs: [text('text_output')],
  },
];

describeWith(['triton', 'shared-memory'], '/v2', () => {
  let triton;
  let direct;
  let conch;
  beforeAll(async () => {
    const args = ['--model-control-mode=explicit', '--load-model=*'];
    triton = await startTriton({ models, args });
    direct = { url: `http://${triton.httpAddress}` };
    conch = await startConch({ settings: { backends: [triton.address], workers: 1 } });
  });
  afterAll(() => Promise.all([conch?.stop(), triton?.stop()]));

  const infer = (model, body) => postJson(conch, `/v2/models/${model}/infer`, body);

  describe("beside Triton's own port", () => {
    test('tritonclient gets the same results for every datatype, compressed or not', async () => {
      const { python } = await pythonEnv('mlserver');
      const script = inCheckout('apps/gateway/test/tritonclient_calls.py');
      const [ours, theirs] = await Promise.all(
        [conch, direct].map(async ({ url }) => {
          const args = [script, new URL(url).host, datatypes.join()];
          const { stdout } = await promisify(execFile)(python, args, { maxBuffer: 2 ** 26 });
          return JSON.parse(stdout);
        }),
      );
      expect(ours).toEqual(theirs);
      expect(Object.values(ours.results).filter(({ echoed }) => echoed)).toHaveLength(14 * 4 - 2);
    });

    test.each(['sized/config', 'every/versions/1/config', 'every/stats', 'stats'])(
      '/v2/models/%s is the same',
      async (path) => {
        const { body } = await call(conch, `/v2/models/${path}`);
        const { body: expected } = await call(direct, `/v2/models/${path}`);
        // Fields that are newer than this Triton are there too, with their defaults.
        expect(body).toMatchObject(expected);
      },
    );

    test.each([
      ['every', { id: 'g', INT64: [1, 2, 3, 4, 5, 6, 7, 8], parameters: { delay_ms: 0 } }],
      ['sized', { parameters: { x: 0.5 } }],
      ['spell', { text_input: 'a' }],
    ])('%s/generate is the same', async (model, body) => {
      const path = `/v2/models/${model}/generate`;
      const ours = await postJson(conch, path, body);
      expect(ours.status).toBe(200);
      expect((await postJson(direct, path, body)).body).toMatchObject(ours.body);
      expect(Object.keys(ours.body).filter((key) => /_out/.test(key))).toHaveLength(1);
    });
  });

  describe('infer', () => {
    test('JSON carries FP16, 64-bit integers and NaN exactly', async () => {
      const inputs = [
        '{"name":"FP16","datatype":"FP16","shape":[1,4],"data":[[0.1,65504,NaN,"-Infinity"]]}',
        '{"name":"UINT64","datatype":"UINT64","shape":[1,4],"data":[18446744073709551615,0,1,2]}',
      ];
      const init = { method: 'POST', body: `{"inputs":[${inputs}]}` };
      const reply = await (await fetch(`${conch.url}/v2/models/every/infer`, init)).text();
      expect(reply).toContain('"data":[0.1,65500,"NaN","-Infinity"]');
      expect(reply).toContain('"data":[18446744073709551615,0,1,2]');
    });

    test('large tensors go both ways through shared memory', async () => {
      const values = ramp(80_000);
      const shape = [4, 20_000];
      const { binary, headers } = await postBinary(conch, '/v2/models/sized/infer', values, {
        shape,
      });
      expect(binary.equals(rawBytes(values))).toBe(true);
      expect(headers.get('content-encoding')).toBe('gzip');
      expect(slotFiles(conch)).not.toEqual([]);
      expect(await regionsOn(triton)).toEqual(expect.arrayContaining(slotFiles(conch)));
    });

    test('large JSON requests at once each get their own answer', async () => {
      // Single digits are shorter as text than as bytes, so they outgrow the room made for them.
      const tensors = [ramp(20_000), ramp(60_000).reverse(), new Float32Array(40_000).fill(7)];
      const replies = await Promise.all(
        [...tensors, ...tensors].map((values) => infer('sized', { inputs: [floats([...values])] })),
      );
      expect(replies.map(({ body }) => Float32Array.from(body.outputs[0].data))).toEqual([
        ...tensors,
        ...tensors,
      ]);
    });

    test.each([
      [{}, 2],
      [{ sequence_id: 5 }, 1],
    ])('an output over its declared size, with %j, takes %i runs', async (parameters, expected) => {
      const runs = async () => (await statisticsOf(triton, 'sized')).execution_count;
      const before = await runs();
      const path = '/v2/models/sized/infer';
      const { binary } = await postBinary(conch, path, ramp(30_000), { parameters });
      expect(binary.length).toBe(120_000);
      await expect.poll(runs, { timeout: 20_000 }).toBe(before + expected);
    });

    test('a body may be one bare tensor', async () => {
      const headers = { 'inference-header-content-length': '0' };
      const init = { method: 'POST', headers, body: rawBytes(ramp(5)) };
      const reply = await readBinary(await fetch(`${conch.url}/v2/models/sized/infer`, init));
      expect(reply.json.outputs[0].shape).toEqual([1, 5]);
      expect(reply.binary.equals(rawBytes(ramp(5)))).toBe(true);
    });

    const one = floats([1]);
    const binary = { ...one, data: undefined, parameters: { binary_data_size: 4 } };
    test.each([
      [{ inputs: [floats([1], [1])] }, 'Input "x" has the shape [1], and the model takes [-1,-1]'],
      [{ inputs: [{ ...one, datatype: 'INT8' }] }, 'Input "x" is INT8, and the model takes FP32.'],
      [{ inputs: [{ ...one, name: 'image' }] }, 'no input "image". Its inputs are: x.'],
      [{ inputs: [] }, 'Input "x" is missing'],
      [{ inputs: [one], outputs: [{ name: 'x_ou' }] }, 'Did you mean "x_out"?'],
      [{ inputs: [floats([1, 2, 3, 4, 5], [5, 1])] }, 'a batch of 5, and the model takes 1 to 4.'],
      [{ inputs: [{ ...one, datatype: 'UINT8', data: [256] }] }, 'element 0, at byte'],
      [{ inputs: [binary] }, 'only 0 bytes are left after the JSON'],
      [{ inputs: [{ ...binary, shape: [1, 2] }] }, 'x FP32 [1,2] takes 8 bytes'],
      [{ inputs: [one], parameters: { binary_data_output: 1 } }, 'must be true or false'],
    ])('%j is refused', async (request, words) => {
      expect(await infer('sized', request)).toMatchObject({
        status: 400,
        body: { error: expect.stringContaining(words) },
      });
    });

    test.each([
      ['POST', '/v2/models/nope/infer', 404],
      ['POST', '/v2/models/every/versions/01/infer', 404],
      ['POST', '/v2/models/every/infer?format=gif', 400],
      ['GET', '/v2/models/every/infer', 405],
      ['GET', '/v2/nothing', 404],
      ['GET', '/v2/models/%zz', 400],
    ])("%s %s is a %i in the protocol's form", async (method, path, status) => {
      const reply = await call(conch, path, { method });
      expect([reply.status, reply.body]).toEqual([status, { error: expect.any(String) }]);
    });

    test('a model that has changed is read again before a request is refused', async () => {
      const load = async (dims) => {
        await writeModel(triton.repository, echoModel('changing', [x(dims)]));
        await fetch(`${direct.url}/v2/repository/models/changing/load`, { method: 'POST' });
      };
      await load([1, 1]);
      expect((await infer('changing', { inputs: [one] })).status).toBe(200);
      await load([1, 2]);
      expect((await infer('changing', { inputs: [floats([1, 2])] })).status).toBe(200);
    });
  });

  describe('files', () => {
    // Two pixels, as planes: red, then half blue.
    const tensor = { datatype: 'FP32', shape: [3, 1, 2] };
    const planes = rawBytes(Float32Array.of(1, 0, 0, 0, 0, 0.5));
    const ask = (query, headers) =>
      fetch(`${conch.url}/v2/models/picture/infer?${query}`, {
        method: 'POST',
        headers,
        body: writeNpy({ ...tensor, data: planes }),
      });

    test('.npy goes in and comes out', async () => {
      const reply = await ask('output=x_out&download', { accept: 'application/x-npy' });
      expect(reply.headers.get('content-disposition')).toBe('attachment; filename="x_out.npy"');
      const { data, ...spec } = readNpy(await reply.bytes());
      expect([spec, [...data]]).toEqual([tensor, [...planes]]);
    });

    test.each([
      ['', [255, 0, 0, 0, 0, 128]],
      ['&channels=bgr&range=0,2', [0, 0, 128, 64, 0, 0]],
    ])('a PNG with "%s" has the right pixels', async (options, pixels) => {
      const reply = await ask(`output=x_out${options}`, { accept: 'image/*' });
      expect(reply.headers.get('content-type')).toBe('image/png');
      const picture = sharp(await reply.bytes());
      expect([...(await picture.raw().toBuffer())]).toEqual(pixels);
    });

    test.each(['jpeg', 'webp'])('?format=%s gives that', async (format) => {
      const reply = await ask(`output=x_out&format=${format}`);
      expect(await sharp(await reply.bytes()).metadata()).toMatchObject({ format, width: 2 });
    });

    test.each([
      ['format=png', 'Choose it with ?output=, from: x_out, note_out.'],
      ['format=png&output=y', 'no output "y"'],
      ['format=png&output=x_out&range=1', 'range: expected auto, or two numbers such as -1,1'],
      ['format=png&output=x_out&rnge=0,2', 'no option "rnge". Did you mean "range"?'],
      ['input=note', 'Input "note" is FP32'],
    ])('?%s is refused', async (query, words) => {
      const reply = await ask(query);
      expect([reply.status, (await reply.json()).error]).toEqual([
        400,
        expect.stringContaining(words),
      ]);
    });
  });

  describe('generate', () => {
    const spell = (text_input) =>
      eventsOf(conch, '/v2/models/spell/generate_stream', { text_input });

    test('a stream keeps a character whole that spans two responses', async () => {
      const origin = { model_name: 'spell', model_version: '1' };
      expect(await spell('aé')).toEqual(
        ['a', '', 'é'].map((text_output) => ({ ...origin, text_output })),
      );
    });

    test('a late failure is the last event', async () => {
      expect(await spell('a!b')).toMatchObject([
        { text_output: 'a' },
        { error: expect.stringContaining('cannot spell that') },
      ]);
    });

    test.each([
      ['spell/generate_stream', { text_input: '!' }, 502, 'cannot spell that'],
      ['spell/generate_stream', {}, 400, 'Input "text_input" is missing'],
      ['spell/generate', { text_input: 'ab' }, 400, 'the model sent several'],
      ['every/generate', { INT8: [1, 2, 3] }, 400, '3 elements do not fit the shape [-1,4]'],
      ['sized/generate', { x: 1, parameters: { x: 2 } }, 400, '"x" is given twice'],
      ['sized/generate', { x: 1, fail: 'as asked' }, 502, 'as asked'],
    ])('%s with %j is a %i', async (path, body, status, words) => {
      expect(await postJson(conch, `/v2/models/${path}`, body)).toMatchObject({
        status,
        body: { error: expect.stringContaining(words) },
      });
    });
  });

  describe("the backend's controls", () => {
    test.each([
      ['GET', 'systemsharedmemory/status'],
      ['POST', 'systemsharedmemory/region/a/register'],
      ['POST', 'cudasharedmemory/unregister'],
      ['POST', 'repository/models/every/unload'],
      ['GET', 'trace/setting'],
      ['POST', 'models/every/trace/setting'],
      ['POST', 'logging'],
    ])('%s /v2/%s is forbidden', async (method, path) => {
      expect((await call(conch, `/v2/${path}`, { method })).status).toBe(403);
    });

    const parameters = { shared_memory_region: 'a', shared_memory_byte_size: 4 };
    test.each([
      ['infer', { inputs: [{ ...floats([1]), data: undefined, parameters }] }],
      ['infer', { inputs: [floats([1])], outputs: [{ name: 'x_out', parameters }] }],
      ['infer', { inputs: [floats([1])], parameters }],
      ['generate', { x: 1, parameters }],
    ])('%s with %j is forbidden', async (verb, body) => {
      expect((await postJson(conch, `/v2/models/sized/${verb}`, body)).status).toBe(403);
    });
  });

  test('v2.models holds on every route, and a listed model answers to its key', async () => {
    const settings = {
      backends: [triton.address],
      workers: 1,
      v2: { models: ['sized'] },
      // The first key is also the server's name for a hidden model.
      models: {
        picture: { task: 'raw', model: 'sized' },
        back_door: { task: 'raw', model: 'every' },
      },
    };
    const limited = await startConch({ settings });
    onTestFinished(async () => void (await limited.stop()));

    for (const model of ['every', 'every/versions/1', 'back_door', '']) {
      const path = `/v2/models/${model}`;
      for (const route of model ? ['', '/config', '/stats'] : ['/stats'])
        expect((await call(limited, path + route)).status, path + route).toBe(404);
      for (const route of ['/infer', '/generate', '/generate_stream'])
        expect((await post(limited, path + route, '{}')).status, path + route).toBe(404);
      expect((await call(limited, `${path}/ready`)).status).toBe(400);
    }
    const names = (rows) => rows.map(({ name }) => name);
    expect(names((await post(limited, '/v2/repository/index')).body)).toEqual(['sized']);
    expect(names((await call(limited, '/v2/models/stats')).body.model_stats)).toEqual(['sized']);
    const { body } = await postJson(limited, '/v2/models/picture/infer', { inputs: [floats([3])] });
    expect(body).toMatchObject({ model_name: 'picture', outputs: [{ data: [3] }] });
  });
});
