import { status } from '@grpc/grpc-js';
import { expect, test } from 'vitest';
import { type Client, expectFailure } from '../client.ts';
import { pair } from './models.ts';

export function discoveryCases(client: () => Client, serverName: string): void {
  test('is live and ready, and names itself and its extensions', async () => {
    const { rpc } = client();
    expect(await rpc('serverLive')({})).toEqual({ live: true });
    expect(await rpc('serverReady')({})).toEqual({ ready: true });
    expect(await rpc('serverMetadata')({})).toEqual({
      name: serverName,
      version: expect.stringMatching(/^\d+\.\d+\.\d+/),
      extensions: expect.arrayContaining(['model_configuration', 'system_shared_memory']),
    });
  });

  test.for([
    ['pair', '', true],
    ['pair', '1', true],
    ['pair', '2', false],
    ['absent', '', false],
  ] as const)('model %s at version "%s" is ready: %s', async ([name, version, ready]) => {
    expect(await client().rpc('modelReady')({ name, version })).toEqual({ ready });
  });

  test("gives a model's metadata", async () => {
    expect(await client().rpc('modelMetadata')({ name: 'pair', version: '' })).toMatchObject({
      name: 'pair',
      versions: ['1'],
      inputs: [
        { name: 'a', datatype: 'FP32', shape: [-1] },
        { name: 'b', datatype: 'UINT8', shape: [2] },
      ],
      outputs: [
        { name: 'a_out', datatype: 'FP32', shape: [-1] },
        { name: 'b_out', datatype: 'UINT8', shape: [2] },
      ],
    });
  });

  test("gives a model's configuration", async () => {
    const { config } = await client().rpc('modelConfig')({ name: 'every', version: '1' });
    expect(config).toMatchObject({ name: 'every', maxBatchSize: 0 });
    expect(config?.input[0]).toMatchObject({ name: 'bool', dataType: 'TYPE_BOOL', dims: [-1] });
    expect(config?.output.at(-1)).toMatchObject({ name: 'text_out', dataType: 'TYPE_STRING' });
  });

  test.for(['modelMetadata', 'modelConfig'] as const)('%s refuses what is unknown', async (rpc) => {
    const ask = (name: string, version: string) => client().rpc(rpc)({ name, version });
    await expectFailure(ask('absent', ''), status.NOT_FOUND, 'Request for unknown model');
    await expectFailure(ask('pair', '2'), status.NOT_FOUND, 'Request for unknown model');
    await expectFailure(ask('pair', 'latest'), status.INVALID_ARGUMENT);
  });

  test('lists its models', async () => {
    const index = client().rpc('repositoryIndex');
    const { models } = await index({ repositoryName: '', ready: true });
    expect(models.map(({ name }) => name).sort()).toEqual(['every', 'half', 'pair', 'pick']);
    expect(models[0]).toMatchObject({ version: '1', state: 'READY', reason: '' });
    await expectFailure(index({ repositoryName: 'other', ready: false }), status.UNIMPLEMENTED);
  });

  test('counts inferences', async () => {
    const { rpc, infer } = client();
    const read = async () =>
      (await rpc('modelStatistics')({ name: 'pair', version: '' })).modelStats[0];
    const count = ((await read())?.inferenceCount ?? 0) + 1;
    await infer(pair);
    // Triton may answer before it counts.
    await expect.poll(read, { timeout: 10_000 }).toMatchObject({
      name: 'pair',
      version: '1',
      inferenceCount: count,
      executionCount: count,
      inferenceStats: { success: { count }, computeInfer: { count } },
    });
    expect((await rpc('modelStatistics')({ name: '', version: '' })).modelStats).toHaveLength(4);
  });
}
