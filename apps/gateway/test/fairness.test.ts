// Greedy callers, impatient callers and bad reloads, against a real model that is slow.
import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describeWith, detectorModel, echoModel, startTriton } from '@conch/testkit';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { call, colourDetector, expectColour, post } from './helpers.ts';
import { reload, startForTest } from './jobs/helpers.ts';
import { allowForCrashes } from './triton-crashes.ts';
import { floats } from './v2-helpers.ts';

const keyFor = (name) => name.repeat(12);
const keysNamed = (...names) =>
  names.map((name) => ({ name, sha256: createHash('sha256').update(keyFor(name)).digest('hex') }));

describeWith(['triton'], 'sharing a busy model', () => {
  let triton;
  beforeAll(async () => {
    const x = [{ name: 'x', datatype: 'FP32', dims: [-1] }];
    triton = await startTriton({
      models: [echoModel('echo', x, { maxBatchSize: 1 }), detectorModel('objects')],
    });
  });
  afterAll(() => triton?.kill());
  const cancelling = allowForCrashes(() => [triton]);

  const settingsWith = (more) => ({
    backends: [triton.address],
    workers: 1,
    models: { echo: { task: 'raw' } },
    ...more,
  });

  /** Gives the status, or 499 if the caller gave up. */
  function send(conch, key, delay_ms, signal?) {
    const body = JSON.stringify({ inputs: [floats([1])], parameters: { delay_ms } });
    const headers = { 'x-api-key': keyFor(key) };
    return post(conch, '/v2/models/echo/infer', body, { headers, signal }).then(
      ({ status }) => status,
      () => 499,
    );
  }

  test(
    'a quiet key is answered ahead of a flood that has filled the limit',
    cancelling,
    async () => {
      const keys = keysNamed('flood', 'quiet');
      const conch = await startForTest({
        settings: settingsWith({ keys, limits: { concurrency: 100 } }),
      });
      const stop = new AbortController();
      const flood = { 200: 0, 429: 0, 499: 0 };
      const keepSending = async () => {
        while (!stop.signal.aborted) {
          const status = await send(conch, 'flood', 60, stop.signal);
          flood[status]++;
          if (status === 429) await sleep(200);
        }
      };
      const flooding = Promise.all(Array.from({ length: 110 }, keepSending));
      await expect.poll(() => Math.min(flood[429], flood[200] - 30)).toBeGreaterThan(0);

      const before = flood[200];
      for (let sent = 0; sent < 10; sent++) expect(await send(conch, 'quiet', 60)).toBe(200);
      // In order of arrival, each would have waited for a hundred of the flood's. How few it
      // waits for depends on the machine, so the scheduler's simulations check that.
      expect(flood[200] - before).toBeLessThan(500);
      stop.abort();
      await flooding;
    },
  );

  test(
    'callers who give up are refused early, and the model works for those who stay',
    cancelling,
    async () => {
      const conch = await startForTest({
        settings: settingsWith({ keys: keysNamed('hasty', 'calm') }),
      });
      const served = async () => {
        const { body } = await call(conch, '/v2/models/echo/stats', {
          headers: { 'x-api-key': keyFor('calm') },
        });
        return body.model_stats[0].inference_count;
      };
      const before = await served();
      const [hasty, calm] = [[], []];
      const began = Date.now();
      // Twice what the model can take, for five times the callers' patience.
      for (let sent = 0; sent < 200; sent++) {
        hasty.push(send(conch, 'hasty', 100, AbortSignal.timeout(2000)));
        if (sent === 150) calm.push(...Array.from({ length: 25 }, () => send(conch, 'calm', 100)));
        await sleep(Math.max(began + 50 * (sent + 1) - Date.now(), 0));
      }
      const statuses = await Promise.all(hasty);
      expect(await Promise.all(calm)).toEqual(Array(25).fill(200));
      const count = (status, from = 0) =>
        statuses.slice(from).filter((each) => each === status).length;
      expect(count(200) + 25).toBeGreaterThanOrEqual(0.8 * ((await served()) - before));
      expect(count(200, 100)).toBeGreaterThan(10);
      expect(count(429, 100)).toBeGreaterThan(count(499, 100));
    },
  );

  test('limits.queue_time refuses what would wait longer, by name', async () => {
    const conch = await startForTest({
      settings: settingsWith({ limits: { queue_time: '200ms' } }),
    });
    const body = JSON.stringify({ inputs: [floats([1])], parameters: { delay_ms: 100 } });
    const replies = await Promise.all(
      Array.from({ length: 40 }, () => post(conch, '/v2/models/echo/infer', body)),
    );
    expect(new Set(replies.map(({ status }) => status))).toEqual(new Set([200, 429]));
    expect(replies.find(({ status }) => status === 429).body.error).toContain('limits.queue_time');
  });

  test('a reload that would break a working model keeps the models, and takes the keys', async () => {
    const good = { objects: colourDetector };
    const conch = await startForTest({ settings: settingsWith({ models: good }) });
    const endings = () =>
      conch.logs().filter(({ msg }) => /^(Settings reloaded|Keeping the old)/.test(msg));
    const after = async (change) => {
      const earlier = endings().length;
      change();
      await expect.poll(() => endings().length).toBe(earlier + 1);
      const metrics = await fetch(`${conch.url}/metrics`, {
        headers: { 'x-api-key': keyFor('new') },
      });
      return [/^conch_reload_refused (\d)$/m.exec(await metrics.text())?.[1], endings().at(-1).msg];
    };
    const withModels = (models, more?) =>
      after(() => reload(conch, settingsWith({ models, ...more })));
    const refused = (why) => ['1', expect.stringMatching(why)];

    expect(await withModels({ objects: { ...colourDetector, model: 'objcts' } })).toEqual(
      refused(/not loaded "objcts"/),
    );
    expect(await withModels({ objcts: colourDetector })).toEqual(refused(/not loaded "objcts"/));
    expect(await withModels({ objects: { ...colourDetector, preset: 'yolov8' } })).toEqual(
      refused(/preset: end2end/),
    );
    const emptied = () => {
      writeFileSync(join(conch.folder, 'conch.yaml'), '# nothing\n');
      process.kill(conch.pid, 'SIGHUP');
    };
    expect(await after(emptied)).toEqual(refused(/is empty/));
    expect(await after(() => reload(conch, { workers: 1 }))).toEqual(refused(/name no backend/));
    await expectColour(conch, [1, 2, 3]);

    expect(await withModels({ ...good, later: colourDetector })).toEqual([
      '0',
      'Settings reloaded',
    ]);
    const keys = keysNamed('new').map((key) => ({ ...key, admin: true }));
    expect(await withModels({ objects: { ...colourDetector, preset: 'yolox' } }, { keys })).toEqual(
      refused(/yolox/),
    );
    const headers = { 'x-api-key': keyFor('new') };
    expect((await call(conch, '/v1/models')).status).toBe(401);
    expect((await call(conch, '/v1/models', { headers })).body.data.map(({ id }) => id)).toEqual([
      'objects',
      'later',
    ]);

    await triton.kill();
    expect(
      await withModels({ renamed: { ...colourDetector, model: 'objects' } }, { keys }),
    ).toEqual(['0', 'Settings reloaded']);
  });
});
