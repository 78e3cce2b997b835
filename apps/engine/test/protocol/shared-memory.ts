import { randomUUID } from 'node:crypto';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { status } from '@grpc/grpc-js';
import { expect, onTestFinished, test } from 'vitest';
import { type Client, expectFailure, hex, outputsOf, type Request } from '../client.ts';
import { a, b, pair } from './models.ts';

const page = 4096;

/** A page of shared memory that begins with the input `a`. Its file is removed after the test. */
export function createRegion(offset = 0) {
  const name = `conch-test-${randomUUID()}`;
  const path = `/dev/shm/${name}`;
  const contents = Buffer.alloc(2 * page);
  contents.set(a.bytes, offset);
  writeFileSync(path, contents);
  onTestFinished(() => rmSync(path));
  return { path, region: { name, key: `/${name}`, offset, byteSize: page } };
}

export function placed(region: string, byteSize: number, offset = 0) {
  return {
    shared_memory_region: { stringParam: region },
    shared_memory_byte_size: { int64Param: String(byteSize) },
    shared_memory_offset: { int64Param: String(offset) },
  };
}

/** `a` lies in shared memory, so the only raw entry is that of `b`. */
export function sharedPair(parameters: object): Request {
  return {
    ...pair,
    inputs: [{ ...a, parameters: { ...parameters } }, b],
    rawInputContents: [b.bytes],
  };
}

export function sharedMemoryCases(client: () => Client): void {
  const register = (region: ReturnType<typeof createRegion>['region']) =>
    client().rpc('systemSharedMemoryRegister')(region);
  const unregister = (name: string) => client().rpc('systemSharedMemoryUnregister')({ name });
  const statusOf = (name: string) => client().rpc('systemSharedMemoryStatus')({ name });

  test('registers, lists and unregisters a region', async () => {
    const { region } = createRegion();
    await register(region);
    expect(await statusOf(region.name)).toEqual({ regions: { [region.name]: region } });
    await expectFailure(register(region), status.ALREADY_EXISTS);
    await unregister(region.name);
    await expectFailure(statusOf(region.name), status.NOT_FOUND);
    await expect(unregister(region.name)).resolves.toEqual({});
  });

  test('takes an empty name to mean every region', async () => {
    const regions = [createRegion().region, createRegion().region];
    await Promise.all(regions.map(register));
    expect(Object.values((await statusOf('')).regions)).toEqual(expect.arrayContaining(regions));
    await unregister('');
    expect(await statusOf('')).toEqual({ regions: {} });
  });

  test('cannot open a key that does not exist', async () => {
    const { region } = createRegion();
    const call = register({ ...region, key: `${region.key}-absent` });
    await expectFailure(call, status.INTERNAL, 'Unable to open shared memory region');
  });

  test('reads an input from a region and writes an output into it', async () => {
    const { region, path } = createRegion();
    await register(region);
    const response = await client().infer({
      ...sharedPair(placed(region.name, 12)),
      outputs: [{ name: 'a_out', parameters: placed(region.name, 64, 101) }, { name: 'b_out' }],
    });
    expect(outputsOf(response)).toEqual({ a_out: '', b_out: '0708' });
    expect(response.outputs).toContainEqual(expect.objectContaining({ name: 'a_out', shape: [3] }));
    expect(hex(readFileSync(path).subarray(100, 114))).toBe(`00${hex(a.bytes)}00`);
  });

  test('does not find a region that was never registered', async () => {
    const call = client().infer(sharedPair(placed('absent', 12)));
    await expectFailure(call, status.NOT_FOUND, 'Unable to find shared memory region');
  });

  test('refuses a tensor that starts outside its region, or whose size is not an int64', async () => {
    const { region } = createRegion();
    await register(region);
    for (const parameters of [
      placed(region.name, 12, page),
      { shared_memory_region: { stringParam: region.name } },
      { ...placed(region.name, 12), shared_memory_byte_size: { uint64Param: '12' } },
    ]) {
      await expectFailure(client().infer(sharedPair(parameters)), status.INVALID_ARGUMENT);
    }
  });

  test('fails when an output outgrows its place', async () => {
    const { region } = createRegion();
    await register(region);
    const outputs = [{ name: 'a_out', parameters: placed(region.name, 8) }];
    await expectFailure(
      client().infer({ ...pair, outputs }),
      status.INTERNAL,
      'should be at least',
    );
  });
}
