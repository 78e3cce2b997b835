import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { startValkey, temporaryFolder } from '@conch/testkit';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { call } from '../helpers.ts';
import {
  folderOf,
  jobOf,
  messages,
  parseLines,
  resultsOf,
  submit,
  untilStatus,
} from '../jobs/helpers.ts';
import { scrape } from '../observability/stage.ts';
import {
  clearFaults,
  embedder,
  hangWithFullQueue,
  healthOf,
  patiently,
  servers,
  startGateway,
} from './servers.ts';

/** `special` has the texts that break the model, by their index. */
const texts = (count, special = {}) =>
  Array.from({ length: count }, (_, index) =>
    JSON.stringify({ input: special[index] ?? `${String.fromCharCode(48 + (index % 70))}-` }),
  ).join('\n');

/** Waits for the job, checks that each other row is its own item's, and gives the failed rows. */
async function failedRows(conch, id) {
  const { total } = await untilStatus(conch, id);
  const rows = parseLines(await resultsOf(conch, id)).slice(0, -1);
  expect(rows.map(({ index }) => index)).toEqual([...Array(total).keys()]);
  for (const { index, result } of rows.filter(({ result }) => result))
    expect(result.embedding[0]).toBe(48 + (index % 70));
  return rows.filter(({ error }) => error).map(({ index, error }) => [index, error.code]);
}

export function jobs() {
  let valkey;
  beforeAll(async () => {
    valkey = await startValkey();
  });
  afterAll(() => valkey?.kill());

  /** Settings for replicas that have Redis to themselves, and one folder. */
  const shared = () => ({
    redis: { url: valkey.url, prefix: crypto.randomUUID() },
    jobs: { dir: temporaryFolder('jobs'), lease: '500ms' },
  });

  test('loses no row to a replica whose backend is broken, and one to each bad item', async () => {
    const [good, bad] = servers;
    const settings = { ...shared(), models: { texts: embedder, queued: embedder } };
    const [first, second] = await Promise.all(
      [bad, good].map((one) => startGateway([one], settings)),
    );
    bad.setFault('fail');

    const large = await submit(first, 'model=texts', texts(2000));
    expect(await failedRows(first, large)).toEqual([]);
    const calls = (model, outcome) =>
      `conch_backend_calls_total{model="${model}",outcome="${outcome}"}`;
    expect((await scrape(first))[calls('texts', 'backend_error')]).toBeGreaterThan(0);
    // These have no answered item that could show whose fault a failure is.
    const small = await Promise.all([1, 2, 3, 4].map(() => submit(first, 'model=texts', texts(1))));
    for (const id of small) expect(await failedRows(first, id)).toEqual([]);

    const poisoned = await submit(
      second,
      'model=texts',
      texts(200, { 3: 'poison', 150: 'poison' }),
    );
    const hopeless = await submit(second, 'model=texts', texts(1, { 0: 'poison' }));
    expect(await failedRows(first, poisoned)).toEqual([
      [3, 'backend_error'],
      [150, 'backend_error'],
    ]);
    expect(await failedRows(first, hopeless)).toEqual([[0, 'backend_error']]);
    const files = readdirSync(join(folderOf(settings.jobs.dir, poisoned), 'rows'));
    expect(files.sort()).toEqual(['0.jsonl', '1.jsonl', '2.jsonl', '3.jsonl']);

    await hangWithFullQueue(bad);
    expect(await failedRows(first, await submit(first, 'model=queued', texts(200)))).toEqual([]);
    expect((await scrape(first))[calls('queued', 'overloaded')]).toBeGreaterThan(0);
  }, 180_000);

  test('waits while its only backend is broken, and loses one row to an item that crashes it', async () => {
    const [triton] = servers;
    const conch = await startGateway([triton], shared());
    const interrupted = await submit(conch, 'model=texts', texts(256, { 190: 'break' }));
    await expect
      .poll(() => messages(conch), patiently)
      .toContainEqual(expect.stringMatching(/^Job paused: .*answered before/));
    clearFaults();
    expect(await failedRows(conch, interrupted)).toEqual([]);

    const id = await submit(conch, 'model=texts', texts(128, { 30: 'crash' }));
    let crashes = 0;
    const restartUntilDone = async () => {
      if (!existsSync(`/proc/${triton.pid}`) && ++crashes) await triton.restart();
      return (await jobOf(conch, id)).status;
    };
    await expect.poll(restartUntilDone, { ...patiently, timeout: 150_000 }).toBe('completed');
    expect(await failedRows(conch, id)).toEqual([[30, 'backend_error']]);
    expect(crashes).toBeLessThanOrEqual(4);
    if (!existsSync(`/proc/${triton.pid}`)) await triton.restart();
  }, 180_000);

  test('that a full Valkey stalls, or that another replica cannot see, is reported', async () => {
    const settings = shared();
    const apart = { ...settings, jobs: shared().jobs };
    const [conch, other] = await Promise.all(
      [settings, apart].map((each) => startGateway([servers[1]], each)),
    );
    const untilReported = async (replica, words, metrics) => {
      await expect
        .poll(() => healthOf(replica), patiently)
        .toMatchObject({
          status: 'degraded',
          services: { jobs: { status: 'unhealthy', error: expect.stringMatching(words) } },
        });
      expect(await scrape(replica)).toMatchObject(metrics);
      await expect.poll(() => messages(replica)).toContainEqual(expect.stringMatching(words));
    };
    expect((await healthOf(other)).status).toBe('healthy');

    await valkey.command('CONFIG', 'SET', 'maxmemory', '1');
    const id = await submit(conch, 'model=texts', texts(100));
    await untilReported(conch, /OOM/, { conch_job_queue_up: 0, conch_job_pending_items: 100 });
    await valkey.command('CONFIG', 'SET', 'maxmemory', '0');
    expect(await failedRows(conch, id)).toEqual([]);

    expect((await call(other, `/v1/jobs/${id}`)).status).toBe(404);
    for (const replica of [conch, other]) {
      await untilReported(replica, /separate job folders/, {
        conch_job_queue_up: 1,
        conch_job_pending_items: 0,
        conch_job_folders: 2,
      });
    }
    await other.stop();
    await expect.poll(async () => (await healthOf(conch)).status, patiently).toBe('healthy');
  });
}
