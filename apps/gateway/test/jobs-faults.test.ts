import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { describeWith } from '@conch/testkit';
import { expect, test } from 'vitest';
import { call } from './helpers.ts';
import {
  crash,
  folderOf,
  jobOf,
  lines,
  messages,
  models,
  parseLines,
  patiently,
  reload,
  resultsOf,
  send,
  startForTest,
  submit,
  untilStarted,
  untilStatus,
  useServers,
} from './jobs/helpers.ts';

const total = 900;
const body = lines(total);

describeWith(['triton', 'valkey'], 'a job', () => {
  const servers = useServers(['--appendonly', 'yes']);

  let undisturbed;
  async function expectUndisturbed(conch, id) {
    expect(await untilStatus(conch, id)).toMatchObject({ total, done: total, failed: 9 });
    undisturbed ??= await resultsOf(conch, await submit(conch, 'model=quick', body));
    expect(parseLines(undisturbed).map(({ index }) => index)).toEqual([
      ...Array(total).keys(),
      undefined,
    ]);
    expect(await resultsOf(conch, id)).toBe(undisturbed);
  }

  /** Holds the backend still while `fault` strikes, so that it is sure to strike mid-job. */
  async function midway(conch, fault) {
    const id = await submit(conch, 'model=slow', body);
    await untilStarted(conch, id);
    servers.triton.freeze();
    try {
      expect((await jobOf(conch, id)).done).toBeLessThan(total);
      await fault(id);
    } finally {
      servers.triton.thaw();
    }
    return id;
  }

  const inHand = ({ jobs }, id) => readdirSync(join(folderOf(jobs.dir, id), 'running')).length;

  function untilBothWork({ jobs }) {
    const active = `conch:jobs:{${readFileSync(join(jobs.dir, 'id'))}}:chunks:active`;
    return expect.poll(() => servers.valkey.command('LLEN', active), patiently).toBe(4);
  }

  test('outlives kill -9 of its only replica', async () => {
    const settings = servers.settings();
    const first = await startForTest({ settings });
    const id = await midway(first, async (id) => {
      // A chunk gets its mark only once the backend has said that it is ready.
      while (inHand(settings, id) === 0) {
        servers.triton.thaw();
        await setTimeout(5);
        servers.triton.freeze();
        await setTimeout(100);
      }
      await crash(first);
    });
    await expectUndisturbed(await startForTest({ settings }), id);
    expect(inHand(settings, id)).toBeGreaterThan(0);
  });

  test('outlives kill -9 of one replica of two', async () => {
    const settings = servers.settings();
    const [first, second] = await Promise.all([1, 2].map(() => startForTest({ settings })));
    const id = await midway(first, async () => {
      await untilBothWork(settings);
      await crash(first);
    });
    await expectUndisturbed(second, id);
  });

  test('is handed back by a replica that is told to stop, and counts no crash', async () => {
    const settings = servers.settings({ lease: '10m' });
    const [first, second] = await Promise.all([1, 2].map(() => startForTest({ settings })));
    const id = await midway(first, async () => {
      await untilBothWork(settings);
      expect(await first.stop()).toBe(0);
      // Triton 2.51 sometimes crashes if it thaws to the cancelled calls of a Conch that has left.
      await servers.triton.restart();
    });
    await expectUndisturbed(second, id);
    expect(inHand(settings, id)).toBe(0);
  }, 120_000);

  test('outlives a restart of Valkey, the loss of its data, and a restart of Triton', async () => {
    const conch = await startForTest({ settings: servers.settings() });
    await expectUndisturbed(conch, await midway(conch, () => servers.valkey.restart()));

    let meanwhile;
    const forgotten = await midway(conch, async () => {
      await servers.valkey.command('FLUSHALL');
      await servers.valkey.kill();
      meanwhile = await submit(conch, 'model=quick', lines(3));
      await servers.valkey.restart();
    });
    await expectUndisturbed(conch, forgotten);
    await untilStatus(conch, meanwhile);

    const paused = await midway(conch, async (id) => {
      await servers.triton.kill();
      await expect
        .poll(() => messages(conch), patiently)
        .toContainEqual(expect.stringMatching(/^Job paused/));
      expect((await jobOf(conch, id)).status).toBe('running');
      await servers.triton.restart();
    });
    await expectUndisturbed(conch, paused);
  }, 180_000);

  test('gives up only the item that keeps killing its process', async () => {
    const settings = servers.settings({ concurrency: 1, lease: '300ms' });
    const conch = await startForTest({ settings });
    await servers.valkey.kill();
    const doomed = await submit(conch, 'model=quick', lines(3));
    // The marks that the tests above see a killed process leave: two for the chunk, two for item 1.
    const running = join(folderOf(settings.jobs.dir, doomed), 'running');
    for (const mark of ['0.a', '0.b', '0-0.a', '0-1.a', '0-1.b'])
      writeFileSync(join(running, mark), '');
    await servers.valkey.restart();

    const rows = parseLines(await resultsOf(conch, doomed));
    expect(rows.map(({ error }) => error?.code)).toEqual([
      undefined,
      'worker_failed',
      undefined,
      undefined,
    ]);
    expect(rows.at(-1)).toEqual({ done: true, total: 3, failed: 1 });
  });

  test('fails, and keeps its rows, once its model has been removed for a while', async () => {
    const settings = servers.settings({ lease: '100ms' });
    const conch = await startForTest({ settings });
    const id = await submit(conch, 'model=slow', lines(5000));
    await untilStarted(conch, id);
    reload(conch, { ...settings, models: { quick: models.quick } });

    const { error, done } = await untilStatus(conch, id, 'failed');
    expect(error).toEqual({ code: 'model_not_found', message: expect.stringContaining('"slow"') });
    const rows = parseLines(await resultsOf(conch, id));
    expect(rows.pop()).toMatchObject({ done: true, total: done, status: 'failed' });
    expect(rows).toHaveLength(done);
  });

  describeWith(['mount-namespaces'], 'on a full disk', () => {
    test('is refused clearly, and harms no stored job', async () => {
      const settings = servers.settings();
      const script = `mount -t tmpfs -o size=2m tmpfs "$0" && exec "$@"`;
      const wrapper = [
        'unshare',
        '--map-root-user',
        '--mount',
        'sh',
        '-c',
        script,
        settings.jobs.dir,
      ];
      const conch = await startForTest({ settings, wrapper });
      const disk = `/proc/${conch.pid}/root${settings.jobs.dir}`;
      const refusal = {
        status: 507,
        body: {
          error: {
            code: 'storage_full',
            message: expect.stringContaining('disk of jobs.dir is full'),
          },
        },
      };
      const finished = await submit(conch, 'model=quick', body);
      await untilStatus(conch, finished);

      const line = () => JSON.stringify({ input: randomBytes(2000).toString('hex') });
      const large = Array.from({ length: 1000 }, line).join('\n');
      expect(await send(conch, 'model=quick', large)).toMatchObject(refusal);
      expect(readdirSync(join(disk, 'incoming'))).toEqual([]);

      const filler = join(disk, 'filler');
      const running = await midway(conch, () =>
        expect(() => writeFileSync(filler, Buffer.alloc(3e6))).toThrow(/ENOSPC/),
      );
      await expect
        .poll(() => messages(conch), patiently)
        .toContainEqual(expect.stringMatching(/^Job paused: ENOSPC/));
      expect(await send(conch, 'model=quick', lines(1), { 'idempotency-key': 'k' })).toMatchObject(
        refusal,
      );
      expect((await call(conch, '/v1/jobs')).body.jobs.map(({ id }) => id)).toEqual([
        running,
        finished,
      ]);

      rmSync(filler);
      await expectUndisturbed(conch, running);
      await expectUndisturbed(conch, finished);
    });
  });
});
