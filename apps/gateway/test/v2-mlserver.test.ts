import { rawBytes } from '@conch/tensor';
import { startConch, startMlServer } from '@conch/testkit';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { call } from './helpers.ts';
import { floats, postBinary, postJson } from './v2-helpers.ts';

let server;
let conch;
beforeAll(async () => {
  server = await startMlServer();
  conch = await startConch({ settings: { backends: [server.address], workers: 1 } });
});
afterAll(() => Promise.all([conch?.stop(), server?.stop()]));

test('MLServer runs JSON tensors, with their parameters', async () => {
  const words = { name: 'w', datatype: 'BYTES', shape: [2], data: ['héllo', ''] };
  const inputs = [floats([0.1, -2]), { ...words, parameters: { content_type: 'str' } }];
  const { body } = await postJson(conch, '/v2/models/echo/infer', { inputs });
  expect(body).toMatchObject({
    model_name: 'echo',
    outputs: inputs.map((input) => ({ ...input, name: `${input.name}_out` })),
  });
});

test('a large binary tensor travels over the channel', async () => {
  const values = Float32Array.from({ length: 50_000 }, (_, index) => index / 7);
  const { binary } = await postBinary(conch, '/v2/models/echo/infer', values);
  expect(binary.equals(rawBytes(values))).toBe(true);
});

test("tensors over the server's limit for a message get 413, and no advice to try again", async () => {
  const inputs = [floats(Array(1_100_000).fill(1))];
  const { status, headers, body } = await postJson(conch, '/v2/models/echo/infer', { inputs });
  expect([status, headers.get('retry-after')]).toEqual([413, null]);
  expect(body.error).toMatch(/limit for a gRPC message.*larger than max \(\d+ vs. 4194304\)/);
});

test.each([
  ['/v2/health/ready', 200],
  ['/v2/models/echo', 200],
  ['/v2/models/echo/ready', 200],
  ['/v2/models/nope', 404],
  ['/v2/models/nope/ready', 400],
  ['/v2/models/echo/config', 501],
  ['/v2/models/echo/stats', 501],
])('%s answers %i', async (path, status) => {
  expect((await call(conch, path)).status).toBe(status);
});
