// What the engine promises beyond the cases that it shares with Triton.
import { once } from 'node:events';
import { readdirSync, readFileSync, rmSync, symlinkSync, truncateSync } from 'node:fs';
import { demoFaceModel } from '@conch/assets';
import { ModelInferRequest } from '@conch/backend/protocol';
import { packStrings } from '@conch/tensor';
import { describeWith, temporaryFolder } from '@conch/testkit';
import { status } from '@grpc/grpc-js';
import { expect, onTestFinished, test, vi } from 'vitest';
import { expectFailure, hex, outputsOf, rawRequest } from './client.ts';
import { endless, engineWith, spin } from './harness.ts';
import { echoFile, spinFile, tensor, writeModelFile } from './onnx-files.ts';
import { a, echoes, pair } from './protocol/models.ts';
import { createRegion, placed, sharedPair } from './protocol/shared-memory.ts';

test('serves the demo model at any size, and logs nothing', async () => {
  const { infer, logged } = await engineWith({ faces: await demoFaceModel() });
  const bytes = new Uint8Array(2 * 3 * 64 * 96 * 4);
  const { outputs } = await infer(
    rawRequest('faces', { name: 'input.1', datatype: 'FP32', shape: [2, 3, 64, 96], bytes }),
  );
  expect(outputs.map(({ name, shape }) => [name, ...shape])).toEqual([
    ['537', 2, 1, 16, 24],
    ['538', 2, 2, 16, 24],
    ['539', 2, 2, 16, 24],
    ['540', 2, 10, 16, 24],
  ]);
  expect(logged).toEqual([]);
});

test('names each file that fails to load, and serves the others', async () => {
  const { rpc, infer, logged } = await engineWith({
    corrupt: writeModelFile('not a model'),
    pair: echoFile(echoes.pair),
    gone: `${writeModelFile('')}.gone`,
  });
  expect(logged).toEqual([
    expect.stringMatching(/"corrupt" did not load: .*Protobuf parsing failed/),
    expect.stringMatching(/"gone" did not load: .*doesn't exist/),
  ]);
  const index = (ready: boolean) => rpc('repositoryIndex')({ repositoryName: '', ready });
  expect((await index(false)).models).toMatchObject([
    { name: 'corrupt', state: 'UNAVAILABLE', reason: expect.stringContaining('Protobuf') },
    { name: 'pair', state: 'READY' },
    { name: 'gone', state: 'UNAVAILABLE' },
  ]);
  expect((await index(true)).models).toMatchObject([{ name: 'pair' }]);
  expect(await rpc('serverReady')({})).toEqual({ ready: false });
  const corrupt = infer({ ...pair, modelName: 'corrupt' });
  await expectFailure(corrupt, status.UNAVAILABLE, 'is not at ready state');
  expect(outputsOf(await infer(pair)).b_out).toBe('0708');
});

test('answers health calls and other models during an inference', async () => {
  const { rpc, infer } = await engineWith({ spin: spinFile(), pair: echoFile(echoes.pair) });
  const settled = vi.fn();
  infer(endless).then(settled, settled);
  expect(outputsOf(await infer(pair)).b_out).toBe('0708');
  expect(await rpc('serverLive')({})).toEqual({ live: true });
  expect(settled).not.toHaveBeenCalled();
});

test('drops a queued call that was cancelled', async () => {
  const { grpc, rpc, infer } = await engineWith({ spin: spinFile() });
  const running = infer(spin(1_000_000));
  // Were it not dropped, it would hold the model for ever.
  const queued = grpc.modelInfer(ModelInferRequest.fromPartial(endless), () => {});
  await rpc('serverLive')({});
  queued.cancel();
  await Promise.all([running, infer(spin(1))]);
  expect((await rpc('modelStatistics')({ name: 'spin', version: '' })).modelStats).toMatchObject([
    { executionCount: 2, inferenceStats: { fail: { count: 1 } } },
  ]);
});

test('drops what remains of a stream that was cancelled', async () => {
  const { grpc, rpc, infer, logged } = await engineWith({ spin: spinFile() });
  const call = grpc.modelStreamInfer().on('error', () => {});
  for (const request of [spin(1), spin(500_000), endless]) {
    call.write(ModelInferRequest.fromPartial(request));
  }
  await once(call, 'data');
  await rpc('serverLive')({});
  call.cancel();
  // The second of these would queue behind the endless request.
  for (const turns of [1, 2]) expect((await infer(spin(turns))).modelName).toBe('spin');
  expect(logged).toEqual([]);
});

test('refuses strings that ONNX Runtime would change', async () => {
  const { infer } = await engineWith({ text: echoFile([tensor('x', 'BYTES', -1)]) });
  for (const element of [Buffer.from([0xff]), 'cut\0short']) {
    const bytes = packStrings(['fine', element]);
    const call = infer(rawRequest('text', { name: 'x', datatype: 'BYTES', shape: [2], bytes }));
    await expectFailure(call, status.INVALID_ARGUMENT, 'element 1');
  }
});

test("keeps ONNX Runtime's telemetry off", async () => {
  // When it is on, it keeps a device id and a queue of events in the user's cache folder.
  const home = temporaryFolder('home');
  vi.stubEnv('HOME', home)
    .stubEnv('XDG_CACHE_HOME', home)
    .stubEnv('ORT_DISABLE_TELEMETRY', undefined);
  onTestFinished(() => void vi.unstubAllEnvs());
  const { infer } = await engineWith({ pair: echoFile(echoes.pair) });
  await infer(pair);
  expect(readdirSync(home)).toEqual([]);
});

describeWith(['shared-memory'], 'shared memory', () => {
  test('opens nothing outside /dev/shm, and nothing past the end of a file', async () => {
    const register = (await engineWith({})).rpc('systemSharedMemoryRegister');
    const { region, path } = createRegion();
    const outside = writeModelFile(new Uint8Array(8192));
    symlinkSync(outside, `${path}-link`);
    onTestFinished(() => rmSync(`${path}-link`));
    for (const key of [`/../..${outside}`, `${region.key}-link`, '/..']) {
      await expectFailure(register({ ...region, key }), status.INTERNAL, 'Unable to open');
    }
    await expectFailure(register({ ...region, key: '//' }), status.INVALID_ARGUMENT);
    await expectFailure(register({ ...region, byteSize: 8193 }), status.INVALID_ARGUMENT, '8193');
  });

  // Triton 2.51 gets both of these wrong, so they cannot be among the shared cases.
  test("counts from a region's offset, and keeps a tensor within the region's end", async () => {
    const { rpc, infer } = await engineWith({ pair: echoFile(echoes.pair) });
    const { region } = createRegion(4096);
    await rpc('systemSharedMemoryRegister')({ ...region, byteSize: 16 });
    expect(outputsOf(await infer(sharedPair(placed(region.name, 12)))).a_out).toBe(hex(a.bytes));
    const overrun = infer(sharedPair(placed(region.name, 12, 8)));
    await expectFailure(overrun, status.INVALID_ARGUMENT, 'asks for 12 bytes at 8, of 16');
  });

  test('fails one request when a file shrinks under its region', async () => {
    const { rpc, infer } = await engineWith({ pair: echoFile(echoes.pair) });
    const { region, path } = createRegion();
    await rpc('systemSharedMemoryRegister')(region);
    truncateSync(path);
    await expectFailure(infer(sharedPair(placed(region.name, 12))), status.INTERNAL, 'shorter');
    expect(outputsOf(await infer(pair)).a_out).toBe(hex(a.bytes));
  });

  test('finishes a request whose region is unregistered meanwhile', async () => {
    const { rpc, infer } = await engineWith({ spin: spinFile() });
    const { region, path } = createRegion();
    await rpc('systemSharedMemoryRegister')(region);
    const outputs = [{ name: 'done', parameters: placed(region.name, 8) }];
    const running = infer({ ...spin(500_000), outputs });
    await rpc('systemSharedMemoryUnregister')(region);
    await running;
    expect(readFileSync(path).readBigInt64LE(region.offset)).toBe(500_000n);
  });
});
