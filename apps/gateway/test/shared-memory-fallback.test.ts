import { readFile } from 'node:fs/promises';
import { samplePhoto } from '@conch/assets';
import { describeWith, detectorModel, startConch, startTriton } from '@conch/testkit';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { call, colourDetector, expectColour, post } from './helpers.ts';

/** Gives Conch a /dev/shm of its own, as a container has. */
async function startWithOwnShm(size, settings) {
  const script = `mount -t tmpfs -o size=${size} tmpfs /dev/shm && exec "$@"`;
  const conch = await startConch({
    wrapper: ['unshare', '--map-root-user', '--mount', 'sh', '-c', script, 'sh'],
    settings,
  });
  onTestFinished(() => conch.stop());
  return conch;
}

const remarks = (conch) =>
  conch
    .logs()
    .map(({ msg }) => msg)
    .filter((msg) => /shared memory/.test(msg));

describeWith(
  ['triton', 'mount-namespaces'],
  'a server that does not share /dev/shm with Conch',
  () => {
    let triton;
    beforeAll(async () => {
      triton = await startTriton({ models: [detectorModel('colours')] });
    });
    afterAll(() => triton?.stop());

    const apart = () => ({ backends: [triton.address], models: { colours: colourDetector } });

    test('gets its tensors over the channel, and the log says why once', async () => {
      const conch = await startWithOwnShm('64m', apart());
      for (const level of [1, 2, 3]) await expectColour(conch, [level, 50, 60]);
      expect(remarks(conch)).toEqual([expect.stringContaining("cannot open Conch's files")]);
      expect((await call(conch, '/health')).body).toMatchObject({
        status: 'healthy',
        performance: { optimizations: { shared_memory: false } },
      });
    });

    test('stops a start that requires shared memory', async () => {
      await expect(
        startWithOwnShm('64m', { ...apart(), shared_memory: 'required' }),
      ).rejects.toThrow(/shared_memory is required, but .* cannot open/);
    });
  },
);

describeWith(['mount-namespaces'], 'a /dev/shm that is too small', () => {
  test('makes the bundled engine get its tensors over the channel, and the log says why once', async () => {
    const conch = await startWithOwnShm('1m', {});
    const photo = await readFile(await samplePhoto('astronaut.png'));
    for (const confidence of [0.5, 0.6]) {
      expect(
        (await post(conch, `/v1/detect?confidence=${confidence}`, photo)).body.num_detections,
      ).toBe(1);
    }
    expect(remarks(conch)).toEqual([expect.stringContaining('/dev/shm is full')]);
  });
});
