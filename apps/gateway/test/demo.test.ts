import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { startConch } from '@conch/testkit';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { call } from './helpers.ts';

let conch;
beforeAll(async () => {
  conch = await startConch();
});
afterAll(() => conch?.stop());

test("the curl line printed at start finds the astronaut's face", async () => {
  await expect.poll(() => conch.stderr(), { timeout: 20_000 }).toContain('curl ');
  const [line] = /curl .*/.exec(conch.stderr());
  const { detections, model } = JSON.parse((await promisify(execFile)('sh', ['-c', line])).stdout);
  const near = (value) => expect.closeTo(value, 1.5);
  expect(detections).toEqual([
    {
      x1: near(0.36),
      y1: near(0.123),
      x2: near(0.525),
      y2: near(0.341),
      confidence: expect.closeTo(0.91, 1),
      class: 0,
      class_name: 'face',
    },
  ]);
  expect(model).toEqual({ name: 'faces', version: '1', backend: 'conch-engine' });
});

test('the demo shares memory with its engine where there is a /dev/shm', async () => {
  expect((await call(conch, '/health')).body.performance.optimizations.shared_memory).toBe(
    process.platform === 'linux',
  );
});

test('a taken port or a bad setting ends the start with one plain message', async () => {
  const backend = ['--backend', (await call(conch, '/health')).body.backends[0].url];
  await expect(
    startConch({ args: [...backend, '--port', new URL(conch.url).port] }),
  ).rejects.toThrow(/code 1:\nConch cannot listen .* port is in use/);
  await expect(startConch({ settings: 'prot: 1' })).rejects.toThrow(
    /code 1:\n\S+conch.yaml:1: prot: unknown key. Did you mean "port"\?\n$/,
  );
});
