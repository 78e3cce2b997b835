import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readlinkSync } from 'node:fs';
import { request } from 'node:http';
import { createInterface } from 'node:readline';
import { promisify } from 'node:util';
import {
  describeWith,
  detectorModel,
  echoModel,
  languageModel,
  startConch,
  startTriton,
  temporaryFolder,
} from '@conch/testkit';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { minilmSettings, scriptedEncoders } from './embedding-models.ts';
import {
  cellMeansModel,
  colourDetector,
  colourSeen,
  flatPhoto,
  post,
  statisticsOf,
} from './helpers.ts';

const numbers = [{ name: 'n', datatype: 'INT64', dims: [1] }];
const models = {
  objects: colourDetector,
  loner: colourDetector,
  table: { task: 'detect', preset: 'yolov8' },
  kinds: { task: 'classify', model: 'cells' },
  looks: { task: 'embed_image', model: 'cells', normalize: false },
  // Its vector is a text's first and last byte, the size of its call, and its length.
  strings: { task: 'embed', normalize: false, pooling: 'none' },
  masked: { ...minilmSettings, output: 'tokens', max_length: 8 },
  chat: { task: 'generate', preset: 'vllm', chat_template: 'chatml' },
};

const jsonl = (values) => values.map((value) => `${JSON.stringify(value)}\n`).join('');
const infer = (n, parameters = {}) => ({
  parameters,
  inputs: [{ name: 'n', datatype: 'INT64', shape: [1], data: [n] }],
});
const repeat = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const patiently = { timeout: 30_000 };

function photoForm(photos) {
  const form = new FormData();
  for (const [name, bytes] of Object.entries(photos)) form.append('files', new Blob([bytes]), name);
  return form;
}

let triton;
let conch;

function startGateway({ wrapper, ...settings } = {}) {
  return startConch({
    wrapper,
    settings: { backends: [triton.address], workers: 1, models, ...settings },
  });
}

async function ownGateway(settings) {
  const own = await startGateway(settings);
  onTestFinished(() => own.kill());
  return own;
}

const send = (query, body, headers = {}, to = conch) =>
  fetch(`${to.url}/v1/batch?${query}`, { method: 'POST', body, headers });

async function rowsOf(...args) {
  const text = await (await send(...args)).text();
  return text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}

/** A batch whose upload stays open. */
function openBatch(query, to = conch) {
  const upload = request(`${to.url}/v1/batch?${query}`, { method: 'POST' }).on('error', () => {});
  onTestFinished(() => void upload.destroy());
  const response = once(upload, 'response').then(([reply]) => reply.on('error', () => {}));
  response.catch(() => {});
  const lines = async () =>
    createInterface(await response)
      .on('error', () => {})
      [Symbol.asyncIterator]();
  return { upload, lines };
}

async function uploadThenRead(to, count, seconds = 0) {
  const args = [
    `${import.meta.dirname}/upload_then_read.py`,
    `${to.url}/v1/batch?model=strings`,
    count,
    seconds,
  ];
  return JSON.parse((await promisify(execFile)('python3', args.map(String))).stdout);
}

function spoolFiles(gateway) {
  const [pid] = gateway.servingPids();
  return readdirSync(`/proc/${pid}/fd`).flatMap((fd) => {
    try {
      return /.*conch-spool.*/.exec(readlinkSync(`/proc/${pid}/fd/${fd}`)) ?? [];
    } catch {
      return [];
    }
  });
}

const callsTo = async (model) => Number((await statisticsOf(triton, model)).execution_count);
const photosTo = async (model) => Number((await statisticsOf(triton, model)).inference_count);

describeWith(['triton'], 'POST /v1/batch', () => {
  beforeAll(async () => {
    triton = await startTriton({
      models: [
        detectorModel('objects'),
        detectorModel('loner', { parameters: { first_only: 1 } }),
        {
          name: 'table',
          script: 'colour_table.py',
          maxBatchSize: 8,
          inputs: [{ name: 'images', datatype: 'FP32', dims: [3, 640, 640] }],
          outputs: [{ name: 'output0', datatype: 'FP32', dims: [7, 8400] }],
        },
        cellMeansModel('cells', 32, [12]),
        ...scriptedEncoders.filter(({ name }) => name === 'strings' || name === 'masked'),
        languageModel('chat', 'vllm', { folder: temporaryFolder('scripts') }),
        echoModel('echo', numbers, { instances: 2 }),
        echoModel('narrow', numbers, {
          maxBatchSize: 1,
          delayMs: 30,
          config: 'dynamic_batching { default_queue_policy { max_queue_size: 1 } }',
        }),
      ],
    });
    conch = await startGateway({ limits: { body: '1MB' } });
  });
  afterAll(() => Promise.all([conch?.stop(), triton?.kill()]));

  test.each([
    ['/v1/detect', 'model=objects&confidence=0.75'],
    ['/v1/classify', 'model=kinds&top_k=2'],
    ['/v1/embed/image', 'model=looks'],
  ])('a result is what %s answers', async (path, query) => {
    const photo = await flatPhoto([255, 40, 0]);
    const {
      total_time_ms: _ms,
      request_id: _id,
      ...result
    } = (await post(conch, `${path}?${query}`, photo)).body;
    const photos = { 'a.png': photo, 'b.png': 'no photo', 'c.png': Buffer.alloc(2e6) };
    expect(
      await rowsOf(`${query}&ordered=true`, photoForm(photos), { 'cache-control': 'no-store' }),
    ).toEqual([
      { index: 0, id: 'a.png', result },
      { index: 1, id: 'b.png', error: expect.objectContaining({ code: 'unsupported_media_type' }) },
      { index: 2, id: 'c.png', error: expect.objectContaining({ code: 'body_too_large' }) },
      { done: true, total: 3, failed: 2 },
    ]);
  });

  test('each photo gets its own answer, and the cache is used unless it is forbidden', async () => {
    const photos = await Promise.all(repeat(24, (red) => flatPhoto([red * 10, 7, 0])));
    const body = jsonl(photos.map((photo, id) => ({ id, image: photo.toString('base64') })));
    const before = await photosTo('objects');
    for (const headers of [{}, {}, { 'cache-control': 'no-store' }]) {
      const rows = (await rowsOf('model=objects', body, headers)).slice(0, -1);
      expect(rows.map(({ result }) => colourSeen(result))).toEqual(
        rows.map(({ id }) => [id * 10, 7, 0]),
      );
    }
    // Two more make up the trial that lets this model's photos share calls.
    expect((await photosTo('objects')) - before).toBe(48 + 2);
  });

  /** Photos of different colours and shapes with a bad one among them, as a batch and singly. */
  async function bothWays(path, model) {
    const photos = await Promise.all(repeat(24, (n) => flatPhoto([n * 10, 7, 90], 64 + n, 64)));
    photos[13] = 'no photo';
    const fresh = { 'cache-control': 'no-store' };
    const form = photoForm(Object.fromEntries(photos.entries()));
    const rows = await rowsOf(`model=${model}&ordered=true`, form, fresh);
    const replies = [];
    for (const photo of photos) {
      const { body } = await post(conch, `${path}?model=${model}`, photo, { headers: fresh });
      const { total_time_ms: _ms, request_id: _id, error, ...result } = body;
      replies.push(error?.code ?? result);
    }
    return [rows.slice(0, -1).map(({ result, error }) => error?.code ?? result), replies];
  }

  test.each([
    ['/v1/detect', 'objects', 'objects'],
    ['/v1/detect', 'table', 'table'],
    ['/v1/classify', 'kinds', 'cells'],
    ['/v1/embed/image', 'looks', 'cells'],
  ])('photos share calls, and each gets what %s gives it from %s', async (path, model, served) => {
    const before = await statisticsOf(triton, served);
    const [batched, singly] = await bothWays(path, model);
    expect(batched).toEqual(singly);
    expect(new Set(batched.map((result) => JSON.stringify(result))).size).toBe(24);
    const after = await statisticsOf(triton, served);
    expect(after.execution_count - before.execution_count).toBeLessThan(
      after.inference_count - before.inference_count,
    );
  });

  test('photos go one by one where two would crowd the tensor memory', async () => {
    const tight = await ownGateway({ limits: { tensor_memory: '6MB' } });
    const photos = await Promise.all(repeat(12, (red) => flatPhoto([red * 10, 7, 0])));
    const body = jsonl(photos.map((photo) => ({ image: photo.toString('base64') })));
    const before = await callsTo('objects');
    const rows = await rowsOf('model=objects&ordered=true', body, {}, tight);
    expect(rows.slice(0, -1).map(({ result }) => colourSeen(result))).toEqual(
      repeat(12, (red) => [red * 10, 7, 0]),
    );
    await expect.poll(() => callsTo('objects'), patiently).toBe(before + 12);
  });

  test('a model that answers only the first of a batch gets its photos one by one', async () => {
    const [batched, singly] = await bothWays('/v1/detect', 'loner');
    expect(batched).toEqual(singly);
  });

  test('texts share calls, but not the first', async () => {
    const rows = await rowsOf(
      'model=strings&ordered=true',
      jsonl(repeat(200, (n) => ({ input: `t${n}` }))),
    );
    const callSizes = rows.slice(0, -1).map(({ result }) => result.embedding[2]);
    expect([callSizes[0], Math.max(...callSizes)]).toEqual([1, 8]);
  });

  test('one bad text fails alone', async () => {
    const lines = repeat(100, (n) => ({ input: n === 70 ? 'long '.repeat(20) : `text ${n}` }));
    const rows = await rowsOf('model=masked', jsonl(lines));
    expect(rows.filter((row) => row.error)).toMatchObject([
      { index: 70, error: { code: 'text_too_long', param: 'input' } },
    ]);
    expect(rows.at(-1)).toEqual({ done: true, total: 100, failed: 1 });
  });

  test('a text is a message or a prompt', async () => {
    const body = jsonl([{ input: '@@{"steps":["a","b","c"]}' }]);
    const [message] = await rowsOf('model=chat&max_tokens=2', body);
    expect(message.result.choices).toMatchObject([
      { message: { content: 'ab' }, finish_reason: 'length' },
    ]);
    const csv = await (await send('model=chat&mode=completion&format=csv', body)).text();
    expect(csv).toBe('index,id,output,finish_reason,error_code,error\r\n0,,abc,stop,,\r\n');
  });

  test('an infer request keeps its 64-bit numbers', async () => {
    const line = jsonl([{ input: infer(7) }]).replace('[7]', '[9007199254740993]');
    expect(await (await send('model=echo', line)).text()).toContain('"data":[9007199254740993]');
  });

  test('rows leave as they finish, or in order', async () => {
    const body = jsonl([infer(0, { delay_ms: 1500 }), infer(1)].map((input) => ({ input })));
    const order = async (query) => (await rowsOf(query, body)).map(({ index }) => index);
    expect(await order('model=echo')).toEqual([1, 0, undefined]);
    expect(await order('model=echo&ordered=true')).toEqual([0, 1, undefined]);
  });

  test("Triton's full queue makes a batch wait", async () => {
    const input = { inputs: [{ ...infer(1).inputs[0], shape: [1, 1] }] };
    const rows = await rowsOf('model=narrow', jsonl(repeat(30, () => ({ input }))));
    expect(rows.at(-1)).toEqual({ done: true, total: 30, failed: 0 });
    const singles = await Promise.all(
      repeat(16, () => post(conch, '/v2/models/narrow/infer', JSON.stringify(input))),
    );
    expect(singles.map(({ status }) => status)).toContain(429);
  });

  test('rows come as events, an array or a spreadsheet', async () => {
    const body = 'ID;Text;error\n=1+1;é;-5\n';
    const row = { index: 0, id: '=1+1', result: { embedding: [195, 169, 1, 2] } };
    const done = { done: true, total: 1, failed: 0 };
    const as = (accept) => send('model=strings', body, { accept });
    expect(await (await as('application/json')).json()).toEqual([row, done]);
    expect(await (await as('text/event-stream')).text()).toMatch(
      /^data: \{"index":0.*\n\nevent: progress\ndata: \{"finished":1,"failed":0\}\n\ndata: \{"done":true.*\n\n$/,
    );
    const csv = await as('text/csv');
    expect(csv.headers.get('content-disposition')).toBe('attachment; filename="results.csv"');
    expect(Buffer.from(await csv.arrayBuffer()).toString()).toMatch(
      /^\uFEFFindex,id,Text,input_error,embedding,error_code,error\r\n0,'=1\+1,é,-5,"\[195.*\]",,\r\n$/,
    );
  });

  test('a CSV has a line for each detection, and one for a photo without any', async () => {
    const form = photoForm({ 'a.png': await flatPhoto([0, 0, 0]) });
    const linesAt = async (confidence) =>
      (await (await send(`model=objects&format=csv&confidence=${confidence}`, form)).text())
        .trim()
        .split('\r\n')
        .slice(1);
    expect((await linesAt(0.75)).map((line) => line.split(',', 4).join())).toEqual([
      '0,a.png,0,a',
      '0,a.png,1,b',
    ]);
    expect(await linesAt(1)).toEqual(['0,a.png,,,,,,,,,']);
  });

  test('an upload that turns bad keeps its rows, and cannot pass for whole', async () => {
    const body = 'text\nfine\n"never closed\n';
    expect(await rowsOf('model=strings', body)).toMatchObject([
      { index: 0 },
      { error: { code: 'invalid_request' } },
    ]);
    await expect(
      send('model=strings&format=csv', body).then((reply) => reply.text()),
    ).rejects.toThrow();
  });

  test.each([
    ['', 400, /model: is missing. The models are: objects/],
    ['model=objetcs', 404, /no model named "objetcs". The models are: objects/],
    ['model=objects&confidence=2', 400, /confidence/],
    ['model=objects&confidnce=0.5', 400, /no option "confidnce". Did you mean "confidence"/],
    ['model=strings&colum=review', 400, /Did you mean "column"/],
    ['model=strings&fromat=csv', 400, /Did you mean "format"/],
    ['model=chat&maxTokens=5', 400, /Did you mean "max_tokens"/],
    ['model=chat&temperature=9', 400, /temperature/],
    ['model=strings&column=review', 400, /no column "review"/],
    ['model=objects', 415, /takes photos/],
  ])('?%s is refused with a status', async (query, status, message) => {
    const reply = await send(query, 'text\nhello\n');
    expect([reply.status, (await reply.json()).error.message]).toEqual([
      status,
      expect.stringMatching(message),
    ]);
  });

  test.each(['model=strings&mode=chat&confidence=1&trace=x', 'model=chat&max_tokens=1&_=1&user=a'])(
    '?%s has extras, which are ignored',
    async (query) => {
      const rows = await rowsOf(query, jsonl([{ input: '@@{"steps":["a"]}' }]));
      expect(rows.at(-1)).toEqual({ done: true, total: 1, failed: 0 });
    },
  );

  test('/detect/batch refuses a misspelt option too', async () => {
    const { status, body } = await post(conch, '/detect/batch?confidnce=1', photoForm({ a: 'a' }));
    expect([status, body.error.param]).toEqual([400, 'confidnce']);
  });

  test('a row leaves before the upload ends', async () => {
    const { upload, lines } = openBatch('model=strings');
    upload.write(jsonl([{ input: 'first' }]));
    expect(JSON.parse((await (await lines()).next()).value)).toMatchObject({ index: 0 });
  });

  test('a Conch that is told to stop finishes the batch', async () => {
    const own = await ownGateway();
    const { upload, lines } = openBatch('model=strings', own);
    upload.write(jsonl([{ input: 'early' }]));
    const rows = await lines();
    await rows.next();
    const exit = own.stop();
    await expect.poll(() => own.logs().map(({ msg }) => msg), patiently).toContain('Stopping');
    upload.end(jsonl([{ input: 'late' }]));
    await rows.next();
    expect(JSON.parse((await rows.next()).value)).toEqual({ done: true, total: 2, failed: 0 });
    expect(await exit).toBe(0);
  });

  test('a caller who leaves stops the work', async () => {
    const { upload, lines } = openBatch('model=echo');
    const before = await callsTo('echo');
    upload.end(jsonl(repeat(2000, (n) => ({ input: infer(n, { delay_ms: 20 }) }))));
    await (await lines()).next();
    upload.destroy();
    let last;
    const settled = async () => {
      const previous = last;
      last = await callsTo('echo');
      return last === previous;
    };
    await expect.poll(settled, { ...patiently, interval: 500 }).toBe(true);
    expect(last - before).toBeLessThan(200);
  });

  test('a backlog waits in files without a name, which go when the caller does', async () => {
    const { upload } = openBatch('model=echo');
    upload.write(
      jsonl(repeat(300, (n) => ({ id: 'x'.repeat(50_000), input: infer(n, { delay_ms: 200 }) }))),
    );
    await expect
      .poll(() => spoolFiles(conch), patiently)
      .toEqual([expect.stringMatching(/\(deleted\)$/)]);
    upload.destroy();
    await expect.poll(() => spoolFiles(conch), patiently).toEqual([]);
  });

  test('a client may upload for longer than the timeout before it reads, but may not stall', async () => {
    const own = await ownGateway({ limits: { timeout: '2s' }, batch: { open: 1 } });
    expect(await uploadThenRead(own, 800, 5)).toEqual({ done: true, total: 800, failed: 0 });

    const { upload, lines } = openBatch('model=strings', own);
    upload.write(jsonl([{ input: 'first' }]));
    const rows = await lines();
    expect((await send('model=strings', 'text\na\n', {}, own)).status).toBe(429);
    await rows.next();
    expect(JSON.parse((await rows.next()).value).error.code).toBe('upload_timeout');
  });

  test('a full spool is a clear error, and its room comes back', async () => {
    const own = await ownGateway({ batch: { spool: '5MB', memory: '1MB' } });
    expect((await uploadThenRead(own, 600)).error).toMatchObject({
      code: 'storage_full',
      message: expect.stringContaining('batch.spool'),
    });
    expect(await uploadThenRead(own, 40)).toMatchObject({ done: true });
  });

  describeWith(['mount-namespaces'], 'on a full disk', () => {
    test('the error says so', async () => {
      const folder = temporaryFolder('spool');
      const script = `mount -t tmpfs -o size=2m tmpfs "$0" && exec "$@"`;
      const own = await ownGateway({
        wrapper: ['unshare', '--map-root-user', '--mount', 'sh', '-c', script, folder],
        batch: { spool_dir: folder, memory: '1MB' },
      });
      expect((await uploadThenRead(own, 600)).error.message).toMatch(/disk .* is full/);
    });
  });
});
