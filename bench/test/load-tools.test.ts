import { execFile } from 'node:child_process';
import { readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { samplePhoto } from '@conch/assets';
import { describeWith, inCheckout, startConch, temporaryFolder } from '@conch/testkit';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { builtIn } from '../src/drivers/built-in.ts';
import { startStandIn } from '../src/harness/stand-in.ts';
import { faultIn, requestsOf, scenarios } from '../src/traffic/scenarios.ts';

test('a 200 that is not a whole answer is a fault', () => {
  const [chat] = requestsOf('chat', { photos: [] });
  const finish = 'data: {"choices":[{"finish_reason":"length"}]}\n\n';
  expect(faultIn(chat, 200, `${finish}data: [DONE]\n\n`)).toBeUndefined();
  expect(faultIn(chat, 200, finish)).toContain('but wrongly');
  expect(faultIn(chat, 200, 'data: {"error":{}}\n\ndata: [DONE]\n\n')).toContain('"error"');
  for (const exchange of requestsOf('mix', { photos: ['photo'] }))
    expect(faultIn(exchange, 200, '{"data":[],"detections":[]}')).toContain('but wrongly');
});

describeWith(['triton'], 'the load tools', () => {
  const key = 'a-key-for-load';
  const folder = temporaryFolder('tools');
  let standIn;
  let conch;
  let photo;

  beforeAll(async () => {
    standIn = await startStandIn('mix', 0);
    photo = await samplePhoto('rocket.jpg');
    conch = await startConch({ args: ['--config', standIn.config], env: { CONCH_API_KEYS: key } });
  });
  afterAll(async () => {
    await conch?.stop();
    await standIn?.stop();
  });

  function run(tool: string, args: string[], env = {}) {
    const main = inCheckout(`bench/dist/${tool}-main.js`);
    return new Promise<{ code: unknown; output: string }>((resolve) =>
      execFile(
        process.execPath,
        [main, '--driver=built-in', `--photos=${photo}`, '--seconds=1', ...args],
        { cwd: folder, env: { ...process.env, ...env } },
        (error, stdout, stderr) => resolve({ code: error?.code ?? 0, output: stdout + stderr }),
      ),
    );
  }

  async function counted(series: RegExp): Promise<number> {
    const reply = await fetch(`${conch.url}/metrics`, { headers: { 'x-api-key': key } });
    const lines = (await reply.text()).split('\n').filter((line) => series.test(line));
    return lines.reduce((total, line) => total + Number(line.split(' ').at(-1)), 0);
  }
  const served = () => counted(/^conch_http_requests_total.*"POST"/);

  test.each(scenarios)('%s runs past the cache, and each request is counted', async (scenario) => {
    const traffic = { scenario, key, photos: [await readFile(photo)] };
    const before = await served();
    const outcome = await builtIn.run(conch.url, traffic, { clients: 10, seconds: 0.3 });
    expect(outcome).toMatchObject({ failed: 0, firstFault: undefined });
    expect(outcome.requests).toBeGreaterThanOrEqual(10);
    await expect.poll(served, { timeout: 10_000 }).toBe(before + outcome.requests);
    expect(await counted(/^conch_cache_results_total.*"memory"/)).toBe(0);
  });

  test('a rate sends just that many requests', async () => {
    const traffic = { scenario: 'mix', key, photos: [await readFile(photo)] } as const;
    const outcome = await builtIn.run(conch.url, traffic, { clients: 64, seconds: 1, rate: 12 });
    expect(outcome).toMatchObject({ requests: 12, failed: 0 });
  });

  test.each([undefined, 20])('refusals count as failures, at rate %s', async (rate) => {
    const stage = { clients: 8, seconds: 0.2, rate };
    const outcome = await builtIn.run(conch.url, { scenario: 'chat', photos: [] }, stage);
    expect(outcome.failed).toBe(outcome.requests);
    expect(outcome.firstFault).toContain('answered 401');
  });

  test('load takes its key from the environment, and names its driver', async () => {
    const args = [`--url=${conch.url}`, '--p99=30000'];
    expect(await run('load', args)).toEqual({
      code: 1,
      output: expect.stringContaining('Put a key in CONCH_API_KEY'),
    });
    expect(await run('load', args, { CONCH_API_KEY: key })).toEqual({
      code: 0,
      output: expect.stringMatching(/Driver: built-in.*\| 16 clients .* held/s),
    });
  });

  const brief = ['--warm-up=1', '--clients=4', '--workers=2', '--processes=1'];

  test('tune reports on a size, and writes it to the settings', { timeout: 180_000 }, async () => {
    const settings = `# Mine\nlog: { level: warn }\n${await readFile(standIn.config, 'utf8')}`;
    await writeFile(standIn.config, settings);
    const args = [`--config=${standIn.config}`, ...brief, '--rounds=1', '--write'];
    expect(await run('tune', args)).toEqual({
      code: 0,
      output: expect.stringMatching(/Run 1 process × 2 workers.*The limit is the /s),
    });
    expect(await readFile(standIn.config, 'utf8')).toBe(`${settings}processes: 1\nworkers: 2\n`);
    expect(await readFile(join(folder, 'reports/tune.html'), 'utf8')).toContain('Driver: built-in');
  });

  test('profile reaches the event loop and every worker', { timeout: 180_000 }, async () => {
    expect(await run('profile', [`--config=${standIn.config}`, ...brief])).toEqual({
      code: 0,
      output: expect.stringMatching(/## event loop.*## worker \d/s),
    });
    expect(await readdir(join(folder, 'reports/profile'))).toEqual([
      'event-loop.cpuprofile',
      'flame.html',
      'worker-1.cpuprofile',
      'worker-2.cpuprofile',
    ]);
    const flame = await readFile(join(folder, 'reports/profile/flame.html'), 'utf8');
    expect(flame).toContain(' packages/vision/dist/');
  });
});
