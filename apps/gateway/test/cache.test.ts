import { execFileSync } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { samplePhoto } from '@conch/assets';
import {
  describeWith,
  detectorModel,
  echoModel,
  startConch,
  startTriton,
  startValkey,
  writeModel,
} from '@conch/testkit';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { minilmSettings, scriptedEncoders } from './embedding-models.ts';
import {
  call,
  colourDetector,
  colourSeen,
  flatPhoto,
  form,
  post,
  statisticsOf,
  untilInFlight,
} from './helpers.ts';

const tensor = [{ name: 'x', datatype: 'INT32', dims: [1] }];
const patiently = { timeout: 20_000 };
const essence = ({ total_time_ms, request_id, ...body }) => body;

describeWith(['triton', 'valkey'], 'the cache', () => {
  let triton;
  let valkey;
  let conch;
  let shade = 0;
  const newPhoto = () => flatPhoto([++shade, 7, 7]);

  const models = {
    colours: colourDetector,
    swapped: { ...colourDetector, model: 'colours', image: { channels: 'bgr' } },
    uncached: { ...colourDetector, model: 'colours', cache: false },
    brief: { ...colourDetector, model: 'colours', cache: { ttl: '300ms' } },
    slow: colourDetector,
    changing: colourDetector,
    strings: { task: 'embed', normalize: false },
    short: { ...minilmSettings, model: 'masked', output: 'pooled', max_length: 5 },
    kept: { task: 'raw', model: 'echo', cache: true },
  };
  const start = (settings) =>
    startConch({
      settings: {
        backends: [triton.address],
        redis: valkey.url,
        cache: { wait: '1s' },
        workers: 1,
        models,
        ...settings,
      },
    });

  beforeAll(async () => {
    valkey = await startValkey();
    triton = await startTriton({
      models: [
        detectorModel('colours'),
        detectorModel('changing'),
        detectorModel('slow', { delayMs: 1000 }),
        echoModel('echo', tensor),
        echoModel('plain', tensor),
        ...scriptedEncoders.filter(({ name }) => ['strings', 'masked'].includes(name)),
      ],
      args: ['--model-control-mode=explicit', '--load-model=*'],
    });
    conch = await start();
  });
  afterAll(() => Promise.all([conch?.stop(), triton?.stop(), valkey?.kill()]));

  const detect = (photo, query = '', init = {}, at = conch) =>
    post(at, `/v1/detect${query}`, photo, init);
  const statusOf = async (reply) => (await reply).headers.get('x-cache');
  const callsTo = async (model) => (await statisticsOf(triton, model)).inference_count;

  test('a hit equals the miss, however the photo is sent, and in another replica', async () => {
    const photo = await newPhoto();
    const other = await start();
    onTestFinished(() => other.stop());
    const before = await callsTo('colours');
    const stored = async () => (await valkey.command('KEYS', 'conch:cache:*')).length;
    await valkey.command('FLUSHALL');
    const miss = await detect(photo);
    await expect.poll(stored, patiently).toBe(1);
    const hits = [
      await detect(form({ image: photo, model: 'colours' })),
      await detect(photo, '', {}, other),
    ];

    expect([miss, ...hits].map(({ headers }) => headers.get('x-cache'))).toEqual([
      'miss',
      'hit',
      'hit',
    ]);
    for (const hit of hits) expect(essence(hit.body)).toEqual(essence(miss.body));
    expect(await callsTo('colours')).toBe(before + 1);
  });

  test('a hit equals the miss as a picture too', async () => {
    const body = await newPhoto();
    const draw = () => fetch(`${conch.url}/v1/detect?format=png`, { method: 'POST', body });
    const [miss, hit] = [await draw(), await draw()];
    expect(hit.headers.get('x-cache')).toBe('hit');
    expect(Buffer.from(await hit.arrayBuffer()).equals(Buffer.from(await miss.arrayBuffer()))).toBe(
      true,
    );
  });

  test('every option, the preprocessing and the last byte of a large photo are in the key', async () => {
    const photo = await newPhoto();
    for (const query of [
      '',
      '?confidence=0.7',
      '?iou=0.1',
      '?max_detections=1',
      '?classes=1',
      '?model=swapped',
    ]) {
      expect(await statusOf(detect(photo, query)), query).toBe('miss');
    }
    const padded = (last) => Buffer.concat([photo, Buffer.alloc(1e6), Buffer.of(last)]);
    expect([
      await statusOf(detect(padded(1))),
      await statusOf(detect(padded(2))),
      await statusOf(detect(padded(1))),
    ]).toEqual(['miss', 'miss', 'hit']);
  });

  test("no-store bypasses it both ways, as a model's settings can", async () => {
    const photo = await newPhoto();
    const noStore = { headers: { 'cache-control': 'max-age=0, no-store' } };
    const statuses = [];
    for (const init of [noStore, {}, noStore])
      statuses.push(await statusOf(detect(photo, '', init)));
    expect(statuses).toEqual(['bypass', 'miss', 'bypass']);
    expect(await statusOf(detect(photo, '?model=uncached'))).toBe('bypass');
    expect(await statusOf(post(conch, '/embed/text', '{"text": "a", "use_cache": false}'))).toBe(
      'bypass',
    );
  });

  test("an answer expires after its model's time", async () => {
    const photo = await newPhoto();
    await detect(photo, '?model=brief');
    await expect
      .poll(() => statusOf(detect(photo, '?model=brief')), { timeout: 10_000 })
      .toBe('miss');
  });

  test('identical requests share one call, which outlives the caller who started it', async () => {
    const photo = await newPhoto();
    const leaving = new AbortController();
    const ended = vi.fn();
    const hasEnded = () => ended.mock.calls.length > 0;
    const first = detect(photo, '?model=slow', { signal: leaving.signal }).then(ended, ended);
    await untilInFlight(conch, 1, hasEnded);
    const others = Promise.all([1, 2, 3].map(() => detect(photo, '?model=slow')));
    await untilInFlight(conch, 4, hasEnded);
    leaving.abort();
    await first;
    for (const { body } of await others) expect(colourSeen(body)).toEqual([shade, 7, 7]);
    expect(await callsTo('slow')).toBe(1);
  });

  test('of a partly cached list only the new texts reach the backend, once each', async () => {
    const embed = (input, model = 'strings') =>
      post(conch, '/v1/embeddings', JSON.stringify({ model, input }));
    await embed(['b']);
    const before = await callsTo('strings');
    const { body, headers } = await embed(['c', 'b', 'd', 'c']);
    expect(
      body.data.map(({ index, embedding }) => [index, String.fromCharCode(embedding[0])]),
    ).toEqual([...'cbdc'].map((text, index) => [index, text]));
    expect([headers.get('x-cache'), await callsTo('strings')]).toEqual(['partial', before + 2]);

    await embed(['a'], 'short');
    expect((await embed(['a', 'a', 'a a a a a a'], 'short')).body.error.param).toBe('input[2]');
  });

  test('raw tensors are cached only by choice, and never in a sequence or on an error', async () => {
    const infer = (model, parameters) =>
      post(
        conch,
        `/v2/models/${model}/infer`,
        JSON.stringify({
          parameters,
          inputs: [{ name: 'x', datatype: 'INT32', shape: [1], data: [5] }],
        }),
      );
    const [miss, hit] = [await infer('kept'), await infer('kept')];
    expect([hit.headers.get('x-cache'), hit.body]).toEqual(['hit', miss.body]);

    // Triton counts a call just after it has answered it.
    const expectCalls = (count) =>
      expect
        .poll(async () => (await callsTo('echo')) + (await callsTo('plain')), patiently)
        .toBe(count);
    await expectCalls(1);
    for (const _ of [1, 2]) await Promise.all([infer('plain'), infer('kept', { sequence_id: 9 })]);
    await expectCalls(5);

    for (const _ of [1, 2]) expect((await infer('kept', { fail: 'no' })).status).toBe(502);
    // The Python backend counts a response that holds an error as an inference.
    await expectCalls(7);
  });

  test('a new version misses, although every request was a hit', async () => {
    const photo = await newPhoto();
    await detect(photo, '?model=changing');
    await writeModel(triton.repository, detectorModel('changing', { versions: [2] }));
    await fetch(`http://${triton.httpAddress}/v2/repository/models/changing/load`, {
      method: 'POST',
    });
    await expect
      .poll(async () => (await detect(photo, '?model=changing')).body.model.version, {
        timeout: 20_000,
        interval: 200,
      })
      .toBe('2');
  });
});

describeWith(['valkey'], "the demo's private Valkey", () => {
  const isRunning = (pid) => {
    try {
      return process.kill(pid, 0);
    } catch {
      return false;
    }
  };
  const childOf = (parent, name) =>
    Number(execFileSync('pgrep', ['-f', '-P', String(parent), name]));

  test('caches, comes back after a crash, and ends with a killed Conch', async () => {
    const conch = await startConch({ settings: { cache: { memory: 1, wait: '1s' } } });
    onTestFinished(() => conch.stop());
    const photo = await readFile(await samplePhoto('astronaut.png'));
    const untilHit = () =>
      expect
        .poll(async () => (await post(conch, '/v1/detect', photo)).headers.get('x-cache'), {
          timeout: 20_000,
        })
        .toBe('hit');
    const valkeyPid = () => childOf(childOf(conch.pid, 'volatile-lru'), '^[^ ]*valkey-server');
    await untilHit();
    expect((await call(conch, '/health')).body.services.redis).toEqual({ status: 'healthy' });

    process.kill(valkeyPid(), 'SIGKILL');
    await untilHit();
    const pid = valkeyPid();
    await conch.kill();
    await expect.poll(() => isRunning(pid), { timeout: 10_000 }).toBe(false);
  });
});
