import { readdirSync, statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { describeWith, detectorModel, startConch, startTriton, writeModel } from '@conch/testkit';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import {
  call,
  colourDetector,
  expectColour,
  flatPhoto,
  post,
  regionsOn,
  slotFiles,
  untilReady,
} from './helpers.ts';

const colour = [200, 30, 90];
const patiently = { timeout: 20_000 };
const ownerOf = (file) => file.slice(0, file.lastIndexOf('-'));
const filesOf = (owner) => readdirSync('/dev/shm').filter((name) => name.startsWith(owner));

async function start(triton, settings) {
  const conch = await startConch({
    settings: {
      backends: [triton.address],
      workers: 1,
      cache: false,
      models: { colours: colourDetector, slow: colourDetector },
      ...settings,
    },
  });
  onTestFinished(() => conch.stop());
  return conch;
}

describeWith(['triton', 'shared-memory'], "Conch and its backend's life", () => {
  let triton;
  beforeAll(async () => {
    triton = await startTriton({
      models: [detectorModel('colours'), detectorModel('slow', { delayMs: 1500 })],
      args: ['--model-control-mode=explicit', '--load-model=*'],
    });
  });
  afterAll(() => triton?.stop());

  const control = (action) =>
    fetch(`http://${triton.httpAddress}/v2/repository/models/colours/${action}`, {
      method: 'POST',
    });

  test.each([
    [undefined, 0o600],
    ['0660', 0o660],
  ])(
    'slot files with mode %s are written out in full, and gone after a stop',
    async (mode, expected) => {
      const conch = await start(triton, { shared_memory_mode: mode });
      await expectColour(conch, colour);
      await expectColour(conch, colour.toReversed());
      const [file, ...others] = slotFiles(conch);
      const { mode: actual, blocks, size } = statSync(`/dev/shm/${file}`);
      expect([actual & 0o777, blocks * 512, others]).toEqual([expected, size, []]);
      expect(await regionsOn(triton)).toEqual([file]);

      expect(await conch.stop()).toBe(0);
      expect([filesOf(ownerOf(file)), await regionsOn(triton)]).toEqual([[], []]);
    },
  );

  test("a start clears what a killed process left, and not a living one's", async () => {
    const [killed, living] = await Promise.all([start(triton), start(triton)]);
    await Promise.all([expectColour(killed, colour), expectColour(living, colour)]);
    const [orphan] = slotFiles(killed);
    process.kill(-killed.pid, 'SIGKILL');
    await killed.kill();
    expect(await regionsOn(triton)).toContain(orphan);

    await start(triton);
    expect([filesOf(ownerOf(orphan)), await regionsOn(triton)]).toEqual([[], slotFiles(living)]);
  });

  test('the slot of a call that timed out is never used again', async () => {
    const conch = await start(triton, { limits: { timeout: '1s' } });
    // On a busy machine a first request can itself take that long.
    await vi.waitFor(() => expectColour(conch, colour), patiently);
    const [used] = slotFiles(conch);
    expect((await post(conch, '/v1/detect?model=slow', await flatPhoto(colour))).status).toBe(504);
    await expectColour(conch, colour.toReversed());
    expect(filesOf(ownerOf(used))).not.toContain(used);
    await expect.poll(() => regionsOn(triton), patiently).toEqual(slotFiles(conch));
  });

  test('slots stay within their budget, and requests wait for one', async () => {
    const conch = await start(triton, { limits: { tensor_memory: '10MB' } });
    await Promise.all(Array.from({ length: 12 }, (_, n) => expectColour(conch, [n, n, 9])));
    expect(slotFiles(conch).length).toBeLessThanOrEqual(2);
  });

  test('a region that the server has lost is registered again', async () => {
    const conch = await start(triton, { shared_memory: 'required' });
    await expectColour(conch, colour);
    await fetch(`http://${triton.httpAddress}/v2/systemsharedmemory/unregister`, {
      method: 'POST',
    });
    await expectColour(conch, colour.toReversed());
    expect(await regionsOn(triton)).toEqual(slotFiles(conch));
  });

  test('metadata is read again when the model changes', async () => {
    const conch = await start(triton);
    await expectColour(conch, colour);
    await writeModel(
      triton.repository,
      detectorModel('colours', { datatype: 'FP16', versions: [2] }),
    );
    await control('load');
    expect((await expectColour(conch, colour.toReversed())).model.version).toBe('2');

    await control('unload');
    const photo = await flatPhoto([1, 1, 1]);
    await expect
      .poll(async () => (await post(conch, '/v1/detect', photo)).body.error?.code, patiently)
      .toBe('model_not_ready');
    await control('load');
    await expectColour(conch, [1, 2, 3]);
  });

  test('the last server keeps its calls through one late probe', async () => {
    const conch = await start(triton);
    const photo = await flatPhoto(colour);
    await untilReady(conch);
    triton.freeze();
    // This starts a probe at once, unless one is under way.
    const replies = Promise.all([call(conch, '/health/ready'), post(conch, '/v1/detect', photo)]);
    await sleep(2400).finally(triton.thaw);
    expect((await replies).map(({ status }) => status)).toEqual([200, 200]);
    expect(conch.logs().filter(({ msg }) => msg.includes('keeps trying'))).toEqual([]);
  });

  test('a frozen server fails its calls, and is used again once it thaws', async () => {
    const conch = await start(triton);
    triton.freeze();
    const reply = await post(conch, '/v1/detect', await flatPhoto(colour)).finally(triton.thaw);
    expect([reply.status, reply.body.error.code]).toEqual([503, 'backend_unavailable']);
    await untilReady(conch);
    await expectColour(conch, colour);
  });

  test('Conch starts before its backend, and keeps shared memory across its restart', async () => {
    const early = await start(triton, { shared_memory: 'required' });
    await expectColour(early, colour);
    await triton.kill();
    const late = await start(triton, { shared_memory: 'required' });

    for (const conch of [early, late]) {
      const reply = await post(conch, '/v1/detect', await flatPhoto([4, 5, 6]));
      expect([reply.status, reply.body.error.code, reply.headers.get('retry-after')]).toEqual([
        503,
        'backend_unavailable',
        '1',
      ]);
      const probes = await Promise.all(
        ['/health/live', '/health/ready', '/health'].map((path) => call(conch, path)),
      );
      expect(probes.map(({ status }) => status)).toEqual([200, 503, 503]);
    }
    await triton.restart();
    for (const conch of [early, late]) {
      await untilReady(conch);
      await expectColour(conch, colour.toReversed());
    }
    expect((await regionsOn(triton)).sort()).toEqual([early, late].flatMap(slotFiles).sort());
  });

  test('it is not ready while none of its models is', async () => {
    const conch = await start(triton, { models: { absent: colourDetector } });
    expect((await call(conch, '/health/ready')).body.error.code).toBe('model_not_ready');
    expect((await call(await start(triton, { models: {} }), '/health/ready')).status).toBe(200);
  });
});

for (const tls of [true, 'mutual']) {
  describeWith(['triton'], `a backend with tls: ${tls}`, () => {
    test('serves a client with the right files, and no other', async () => {
      const triton = await startTriton({ models: [detectorModel('colours')], tls });
      onTestFinished(() => triton.stop());
      const { ca, client } = triton.certificates;
      const [right, wrong] = tls === 'mutual' ? [{ ca, ...client }, { ca }] : [{ ca }, true];
      await expectColour(
        await start(triton, { backend_tls: { ...right, server_name: 'localhost' } }),
        colour,
      );
      await expectColour(await start(triton, { backend_tls: right, shared_memory: 'off' }), colour);
      expect((await call(await start(triton, { backend_tls: wrong }), '/health')).status).toBe(503);
    });
  });
}
