import { once } from 'node:events';
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { createServer, request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { describeWith, inCheckout, startConch } from '@conch/testkit';
import { Webhook } from 'standardwebhooks';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { call, post } from './helpers.ts';
import {
  folderOf,
  jobOf,
  lines,
  messages,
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

const secret = `whsec_${Buffer.from('a key for these tests and no others').toString('base64')}`;

/** Records each request, and answers with the next of `statuses`, or else 200. */
async function startReceiver() {
  const receiver = { heard: [], statuses: [], redirectTo: '' };
  receiver.server = createServer(async (incoming, outgoing) => {
    receiver.heard.push({ headers: incoming.headers, body: await text(incoming) });
    outgoing.writeHead(receiver.statuses.shift() ?? 200, { location: receiver.redirectTo }).end();
  });
  await once(receiver.server.listen(0, '127.0.0.1'), 'listening');
  return Object.assign(receiver, { host: `127.0.0.1:${receiver.server.address().port}` });
}

function parseEvents(stream) {
  return [...stream.matchAll(/^event: (\w+)\nid: (\d+)\ndata: (.*)$/gm)].map(
    ([, event, id, data]) => ({ event, id: Number(id), data: JSON.parse(data) }),
  );
}

describeWith(['triton', 'valkey'], 'jobs', () => {
  const servers = useServers(['--maxmemory', '64mb', '--maxmemory-policy', 'allkeys-lru']);
  let conch;
  let dir;
  let listed;
  let unlisted;
  beforeAll(async () => {
    [listed, unlisted] = await Promise.all([startReceiver(), startReceiver()]);
    const webhooks = { hosts: [listed.host], secret, retry: '20ms' };
    const settings = servers.settings({ webhooks });
    dir = settings.jobs.dir;
    conch = await startConch({ settings });
  });
  afterAll(async () => {
    for (const receiver of [listed, unlisted]) receiver?.server.close();
    await conch?.stop();
  });

  const remove = (id, query = '') => call(conch, `/v1/jobs/${id}${query}`, { method: 'DELETE' });

  test("give a batch's rows, in each format", async () => {
    const body = lines(2200);
    const { status, headers, body: job } = await send(conch, 'model=quick', body);
    expect([status, headers.get('location')]).toEqual([202, `/v1/jobs/${job.id}`]);
    expect(job).toMatchObject({
      status: 'queued',
      model: 'quick',
      total: 2200,
      done: 0,
      failed: 0,
    });

    for (const format of ['jsonl', 'json', 'csv']) {
      const batch = await fetch(
        `${conch.url}/v1/batch?model=quick&dimensions=2&ordered=true&format=${format}`,
        { method: 'POST', body, headers: { 'content-type': 'application/jsonl' } },
      );
      expect(await resultsOf(conch, job.id, `format=${format}`)).toBe(await batch.text());
    }
    expect(await resultsOf(conch, job.id, 'format=sse')).toMatch(
      /\ndata: {"done":true,"total":2200,"failed":22}\n\n$/,
    );
    expect(await jobOf(conch, job.id)).toMatchObject({
      status: 'completed',
      done: 2200,
      failed: 22,
    });
  });

  test('refuse a wrong model, option or body, and store nothing', async () => {
    const before = (await call(conch, '/v1/jobs')).body;
    expect((await send(conch, 'model=other', lines(1))).body.error.code).toBe('model_not_found');
    expect((await send(conch, 'model=quick&encoding_format=x', lines(1))).body.error.param).toBe(
      'encoding_format',
    );
    expect((await send(conch, 'model=quick&webhok=x', lines(1))).body.error.param).toBe('webhok');
    expect((await send(conch, 'model=quick', '')).status).toBe(400);
    expect((await call(conch, '/v1/jobs/..%2F..%2Fid')).body.error.code).toBe('job_not_found');
    expect((await call(conch, '/v1/jobs')).body).toEqual(before);
  });

  test('send progress, which resumes after Last-Event-ID', async () => {
    const id = await submit(conch, 'model=slow', lines(500));
    const events = (headers) => fetch(`${conch.url}/v1/jobs/${id}/events`, { headers });
    const [all, resumed] = await Promise.all(
      [{}, { 'last-event-id': '300' }].map(async (headers) =>
        parseEvents(await (await events(headers)).text()),
      ),
    );
    const ids = all.map(({ id }) => id);
    expect(ids).toEqual([...new Set(ids)].sort((a, b) => a - b));
    expect(all[0].event).toBe('progress');
    expect(all.at(-1)).toMatchObject({ event: 'done', data: { status: 'completed', done: 500 } });
    expect(resumed[0].id).toBeGreaterThan(300);
    expect(resumed.at(-1)).toEqual(all.at(-1));
    expect((await events({ 'last-event-id': String(ids.at(-1)) })).status).toBe(204);
  });

  test('let a small one pass a large one, which can be read, cancelled and deleted', async () => {
    const large = await submit(conch, 'model=slow', lines(20_000));
    await untilStarted(conch, large);
    const csv = fetch(`${conch.url}/v1/jobs/${large}/results?format=csv`).then((reply) =>
      reply.text(),
    );
    const csvOutcome = csv.then(
      () => 'whole',
      () => 'cut',
    );
    await untilStatus(conch, await submit(conch, 'model=slow', lines(5)));
    expect(
      (await servers.valkey.command('KEYS', `conch:jobs:*${large}-*[0-9]`)).length,
    ).toBeLessThanOrEqual(34);

    const soFar = parseLines(await resultsOf(conch, large, 'follow=false'));
    expect(soFar.pop()).toMatchObject({ total: soFar.length, status: 'running' });

    const { deleted, ...cancelled } = (await remove(large)).body;
    expect([deleted, cancelled.status]).toEqual([false, 'cancelled']);
    expect(await csvOutcome).toBe('cut');
    // Chunks that were in hand have ended by now, and have changed nothing.
    await expect
      .poll(() => servers.valkey.command('KEYS', `conch:jobs:*${large}*`), patiently)
      .toEqual([]);
    expect((await post(conch, `/v1/jobs/${large}/cancel`)).body).toEqual(cancelled);
    expect(parseLines(await resultsOf(conch, large))).toHaveLength(cancelled.done + 1);

    expect((await remove(large)).body.deleted).toBe(true);
    expect((await remove(large)).status).toBe(404);
    expect(folderOf(dir, large)).toBeUndefined();
  });

  test('can be removed while they run, and stay removed', async () => {
    const id = await submit(conch, 'model=slow', lines(5000));
    await untilStarted(conch, id);
    expect((await remove(id, '?force=true')).body).toMatchObject({
      status: 'cancelled',
      deleted: true,
    });
    await expect
      .poll(() => servers.valkey.command('KEYS', `conch:jobs:*${id}*`), patiently)
      .toEqual([]);
    expect(folderOf(dir, id)).toBeUndefined();
  });

  test('are listed in pages, newest first', async () => {
    const ids = [];
    for (let count = 0; count < 4; count++)
      ids.unshift(await submit(conch, 'model=quick', lines(1)));
    const first = (await call(conch, '/v1/jobs?limit=2')).body;
    const second = (await call(conch, `/v1/jobs?limit=2&after=${first.next}`)).body;
    expect([...first.jobs, ...second.jobs].map(({ id }) => id)).toEqual(ids);
    expect((await call(conch, '/v1/jobs?limit=100')).body.next).toBeNull();
    expect((await call(conch, '/v1/jobs?after=x')).body.error.param).toBe('after');
    expect((await call(conch, '/v1/jobs?limit=101')).body.error.message).toBe(
      'limit: expected a whole number from 1 to 100, but got 101.',
    );
  });

  test('are made once for an Idempotency-Key, however many send it at once', async () => {
    const sendForm = (content, query = '') => {
      const body = new FormData();
      body.append('file', new Blob([content]), 'texts.jsonl');
      return post(conch, `/v1/jobs?model=quick${query}`, body, {
        headers: { 'idempotency-key': '../a key' },
      });
    };
    const replies = await Promise.all(Array.from({ length: 8 }, () => sendForm(lines(200))));
    const [{ id }] = replies.map(({ body }) => body);
    expect(replies.map(({ status, body }) => [status, body.id])).toEqual(Array(8).fill([202, id]));
    expect(replies.filter(({ headers }) => !headers.has('idempotent-replayed'))).toHaveLength(1);

    for (const other of [sendForm(lines(201)), sendForm(lines(200), '&dimensions=1')])
      expect(await other).toMatchObject({
        status: 409,
        body: { error: { code: 'idempotency_conflict' } },
      });
    await remove(id, '?force=true');
    expect((await sendForm(lines(201))).body.total).toBe(201);
  });

  test('leave nothing of an upload that breaks off', async () => {
    const before = (await call(conch, '/v1/jobs')).body.jobs[0].id;
    const headers = { 'content-type': 'application/jsonl' };
    const upload = request(`${conch.url}/v1/jobs?model=quick`, { method: 'POST', headers });
    upload.on('error', () => {}).write(`${lines(5000)}\n`);
    await expect.poll(() => readdirSync(join(dir, 'incoming')), patiently).toHaveLength(1);
    upload.destroy();
    await expect.poll(() => readdirSync(join(dir, 'incoming')), patiently).toEqual([]);
    expect((await call(conch, '/v1/jobs')).body.jobs[0].id).toBe(before);
  });

  test('send a signed webhook, again after a failure, and follow no redirect', async () => {
    Object.assign(listed, { statuses: [500, 307], redirectTo: `http://${unlisted.host}/` });
    const id = await submit(conch, `model=quick&webhook=http://${listed.host}/hook`, lines(2));
    await expect
      .poll(() => existsSync(join(folderOf(dir, id), 'webhook.json')), patiently)
      .toBe(true);

    const job = await jobOf(conch, id);
    expect(
      listed.heard.map(({ body, headers }) => new Webhook(secret).verify(body, headers)),
    ).toEqual(Array(3).fill({ type: 'job.completed', timestamp: job.finished_at, data: job }));
    expect(new Set(listed.heard.map(({ headers }) => headers['webhook-id'])).size).toBe(1);
    expect(unlisted.heard).toEqual([]);
  });

  test('refuse a webhook to a host that is not listed', async () => {
    for (const url of [
      `http://${unlisted.host}/`,
      `http://${listed.host}@${unlisted.host}/`,
      `ftp://${listed.host}/`,
      'hook',
    ]) {
      const { status, body } = await send(
        conch,
        `model=quick&webhook=${encodeURIComponent(url)}`,
        lines(1),
      );
      expect([status, body.error.param]).toEqual([400, 'webhook']);
    }
    expect(unlisted.heard).toEqual([]);
  });

  test('warn of a Redis that could lose the queue', () => {
    expect(messages(conch)).toEqual(
      expect.arrayContaining([
        expect.stringContaining('policy is allkeys-lru'),
        expect.stringContaining('appendonly is off'),
      ]),
    );
  });

  test('keep to the quota, and expire', async () => {
    const settings = servers.settings({
      quota: '20KB',
      retention: '2s',
      lease: '200ms',
    });
    const small = await startForTest({ settings });
    const id = await submit(small, 'model=quick', lines(250));
    expect(await send(small, 'model=quick', lines(250))).toMatchObject({
      status: 507,
      body: { error: { message: expect.stringContaining('20 KB that jobs.quota allows') } },
    });
    await expect
      .poll(async () => (await jobOf(small, id)).error?.code, patiently)
      .toBe('job_not_found');
    await expect
      .poll(async () => (await send(small, 'model=quick', lines(250))).status, patiently)
      .toBe(202);
  });

  test('of format 1 are finished, a newer format is left alone, and debris is cleared', async () => {
    const settings = servers.settings();
    const { dir } = settings.jobs;
    cpSync(inCheckout('packages/batch/test/format-1'), dir, { recursive: true });
    const [owner] = readdirSync(join(dir, 'jobs'));
    const [id] = readdirSync(join(dir, 'jobs', owner));
    const newer = join(dir, 'jobs', owner, `job_${'0'.repeat(28)}`);
    mkdirSync(newer);
    writeFileSync(join(newer, 'manifest.json'), '{"format":2}');
    for (const draft of ['dead', 'live'])
      mkdirSync(join(dir, 'incoming', draft), { recursive: true });
    utimesSync(join(dir, 'incoming', 'dead'), 0, 0);
    const later = await startForTest({ settings });

    const rows = parseLines(await resultsOf(later, id));
    expect(rows.map(({ index }) => index)).toEqual([...Array(66).keys(), undefined]);
    expect(rows.slice(-4)).toMatchObject([
      { id: 63, error: { code: 'invalid_request' } },
      { id: 64, result: { embedding: [expect.any(Number), expect.any(Number)] } },
      { id: 65, result: {} },
      { done: true, total: 66, failed: 1 },
    ]);

    const { status, body } = await call(later, `/v1/jobs/job_${'0'.repeat(28)}?force=true`, {
      method: 'DELETE',
    });
    expect([status, body.error.message]).toEqual([409, expect.stringContaining('format 2')]);
    expect(messages(later)).toContainEqual(body.error.message);
    expect(readFileSync(join(newer, 'manifest.json'), 'utf8')).toBe('{"format":2}');
    expect((await call(later, '/v1/jobs')).body.jobs.map(({ id }) => id)).toEqual([id]);
    expect(readdirSync(join(dir, 'incoming'))).toEqual(['live']);
  });

  test('log no error when a stop ends their event stream and the live log', async () => {
    const own = await startForTest({ settings: servers.settings() });
    const id = await submit(own, 'model=slow', lines(5000));
    const paths = [`/v1/jobs/${id}/events`, '/v1/logs'];
    const streams = await Promise.all(paths.map((path) => fetch(own.url + path)));
    const bodies = Promise.all(streams.map((stream) => stream.text()));
    expect(await own.stop()).toBe(0);
    expect((await bodies)[0]).toContain('shutting_down');
    const levels = paths.map((path) => own.logs().find((line) => line.path === path)?.level);
    expect(levels).toEqual([30, 30]);
  });

  test('belong to their key, and fail once it is removed', async () => {
    const [mine, theirs] = ['key-of-the-owner-0123456789', 'key-of-another-0123456789'];
    const as = (key) => ({ headers: { 'x-api-key': key, 'idempotency-key': 'same' } });
    const settings = {
      ...servers.settings({ lease: '100ms' }),
      api_keys: [mine, theirs],
    };
    const guarded = await startForTest({ settings });
    const id = await submit(guarded, 'model=slow', lines(5000), as(mine).headers);

    for (const [method, path] of [
      ['GET', ''],
      ['GET', '/events'],
      ['GET', '/results'],
      ['POST', '/cancel'],
      ['DELETE', ''],
    ])
      expect((await call(guarded, `/v1/jobs/${id}${path}`, { method, ...as(theirs) })).status).toBe(
        404,
      );
    expect((await call(guarded, '/v1/jobs', as(theirs))).body.jobs).toEqual([]);
    expect(await submit(guarded, 'model=quick', lines(1), as(theirs).headers)).not.toBe(id);

    reload(guarded, { ...settings, api_keys: [theirs] });
    await expect
      .poll(() => messages(guarded), patiently)
      .toContain('Job failed: The API key that made this job has been removed.');
  });

  test('say what to set where there is no Redis', async () => {
    const { redis: _redis, ...settings } = servers.settings();
    const without = await startForTest({ settings });
    for (const reply of [
      await send(without, 'model=quick', lines(1)),
      await call(without, '/v1/jobs'),
    ])
      expect(reply).toMatchObject({
        status: 501,
        body: { error: { message: expect.stringContaining('--redis') } },
      });
  });
});
