import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { describeWith, startValkey } from '@conch/testkit';
import { describe, expect, onTestFinished, test } from 'vitest';
import { call, post } from '../helpers.ts';
import { lines, submit } from '../jobs/helpers.ts';
import { chat, detect, patiently, scrape } from './stage.ts';

const detections = 'conch_http_requests_total{route="/v1/detect",method="POST",status="200"}';

const digestOf = (headers) => createHash('sha256').update(headers['x-api-key']).digest('hex');

export function metrics(stage) {
  describe('/metrics', () => {
    test('counts requests, phases, cache results, calls and tokens', async () => {
      const conch = await stage.start();
      for (const shade of [1, 2, 1]) await detect(conch, shade);
      await chat(conch);
      await post(conch, '/v1/detect?model=absent', 'no photo');
      const figures = await scrape(conch);
      const { address } = stage.triton;
      expect(figures).toMatchObject({
        [detections]: 3,
        'conch_http_errors_total{route="/v1/detect",code="model_not_ready"}': 1,
        'conch_phase_duration_seconds_count{model="objects",phase="cache"}': 3,
        'conch_phase_duration_seconds_count{model="objects",phase="infer"}': 2,
        'conch_cache_results_total{model="objects",source="backend"}': 2,
        'conch_cache_results_total{model="objects",source="memory"}': 1,
        'conch_backend_calls_total{model="objects",outcome="ok"}': 2,
        [`conch_backend_up{backend="${address}"}`]: 1,
        [`conch_backend_shared_memory{backend="${address}"}`]: 1,
        conch_shared_memory_fallbacks_total: 0,
        'conch_requests_in_flight{kind="request"}': 0,
        'conch_time_to_first_token_seconds_count{model="chat",operation="chat"}': 1,
        'conch_time_per_output_token_seconds_count{model="chat",operation="chat"}': 1,
        'conch_request_tokens_sum{model="chat",operation="chat",type="input"}': 7,
        'conch_key_tokens_total{key="anonymous",type="output"}': 5,
      });
      const gaps = 'conch_time_between_tokens_seconds_count{model="chat",operation="chat"}';
      expect(figures[gaps]).toBeGreaterThanOrEqual(4);
      expect(figures.conch_pool_busy_seconds_total).toBeGreaterThan(0);
      expect(figures.conch_shared_memory_bytes).toBeGreaterThan(3 * 640 * 640 * 4);

      const invent = (word) =>
        Promise.all([
          call(conch, `/${word}`, { method: word === 'one' ? 'PROPFIND' : 'MKCOL' }),
          call(conch, `/v2/models/${word}`),
          post(conch, `/v2/models/${word}/infer`, '{"inputs":[]}'),
          post(conch, `/v1/detect?model=${word}`, 'no photo', { headers: { 'x-api-key': word } }),
        ]);
      await invent('one');
      const before = Object.keys(await scrape(conch));
      await invent('two');
      const after = Object.keys(await scrape(conch));
      expect(after.filter((series) => !before.includes(series))).toEqual([]);
      expect(after.join()).not.toMatch(/\b(one|two|PROPFIND|MKCOL)\b/);
    });

    test('needs a key, counts by its name, and shows a narrow key only its own', async () => {
      const [wide, narrow] = ['w', 'n'].map((letter) => ({ 'x-api-key': letter.repeat(32) }));
      const keys = [
        { name: 'ops', sha256: digestOf(wide), admin: true },
        { name: 'app', sha256: digestOf(narrow), models: ['chat'] },
      ];
      const conch = await stage.start({ keys, shared_memory: 'off' });
      await detect(conch, 1, wide);
      await chat(conch, narrow);
      expect((await call(conch, '/metrics')).status).toBe(401);
      expect((await call(conch, '/v1/logs', { headers: narrow })).status).toBe(403);
      expect(await scrape(conch, wide)).toMatchObject({
        'conch_key_requests_total{key="ops",status="200"}': 1,
        'conch_key_tokens_total{key="app",type="output"}': 5,
        conch_shared_memory_fallbacks_total: 1,
      });
      const seen = Object.keys(await scrape(conch, narrow)).join();
      expect(seen).toContain('key="app"');
      expect(seen).not.toMatch(/"ops"|"objects"/);
    });

    test('is the total of all processes, and never falls when one hangs, dies or retires', async () => {
      const conch = await stage.start({ processes: 2, metrics: { port: 0 } });
      const own = {
        url: new URL(conch.logs().find(({ url }) => url?.endsWith('/metrics')).url).origin,
      };
      expect((await call(conch, '/metrics')).status).toBe(404);
      let sent = 0;
      const load = () =>
        Promise.all(
          Array.from({ length: 8 }, () => detect(conch, sent++, { connection: 'close' })),
        );
      const served = () => conch.logs().filter(({ path }) => path === '/v1/detect');
      await expect
        .poll(() => load().then(() => new Set(served().map(({ pid }) => pid)).size), patiently)
        .toBe(2);
      await expect.poll(() => served().length, patiently).toBe(sent);
      // A scrape does not wait long for a process that the machine keeps waiting.
      await expect
        .poll(() => scrape(own), patiently)
        .toMatchObject({ [detections]: sent, conch_processes: 2 });

      const [first, second] = conch.servingPids();
      process.kill(first, 'SIGSTOP');
      onTestFinished(() => void spawnSync('kill', ['-CONT', String(first)]));
      expect((await scrape(own))[detections]).toBe(sent);
      process.kill(first, 'SIGKILL');
      expect((await scrape(own))[detections]).toBe(sent);

      // No scrape sees these before their process has gone.
      await load();
      process.kill(second, 'SIGTERM');
      await expect.poll(() => conch.servingPids(), patiently).not.toContain(second);
      await expect
        .poll(() => scrape(own), patiently)
        .toMatchObject({ [detections]: sent, conch_processes: 2 });
    }, 120_000);

    describeWith(['valkey'], 'under pressure', () => {
      test('shows refusals, and the backlog of jobs until it is gone', async () => {
        const valkey = await startValkey();
        onTestFinished(() => valkey.kill());
        const conch = await stage.start({
          redis: valkey.url,
          jobs: { dir: 'jobs', concurrency: 1 },
          limits: { concurrency: 1 },
          models: { slow: { task: 'embed' } },
        });
        const embed = (input) =>
          post(conch, '/v1/embeddings', JSON.stringify({ input }), {
            headers: { 'content-type': 'application/json' },
          });
        const replies = await Promise.all([...'abcd'].map(embed));
        const refused = replies.filter(({ status }) => status === 429).length;
        expect(refused).toBeGreaterThan(0);
        expect((await scrape(conch))['conch_requests_refused_total{reason="overloaded"}']).toBe(
          refused,
        );

        const ids = [];
        for (let job = 0; job < 3; job++) ids.push(await submit(conch, 'model=slow', lines(2000)));
        const waiting = async () => (await scrape(conch))['conch_job_backlog{state="waiting"}'];
        await expect.poll(waiting, patiently).toBeGreaterThan(1);
        for (const id of ids) await fetch(`${conch.url}/v1/jobs/${id}`, { method: 'DELETE' });
        await expect.poll(waiting, patiently).toBe(0);
      });
    });

    test('can be turned off', async () => {
      const conch = await stage.start({ metrics: { enabled: false } });
      await Promise.all([detect(conch, 1), chat(conch)]);
      expect((await call(conch, '/metrics')).status).toBe(404);
    });
  });
}
