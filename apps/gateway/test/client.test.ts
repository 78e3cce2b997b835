// The TypeScript client, against the demo.
import { readFile } from 'node:fs/promises';
import { samplePhoto } from '@conch/assets';
import { ConchClient, ConchClientError, partialJson, textOf } from '@conch/client';
import { describeWith, freePort, startConch, startTriton } from '@conch/testkit';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { type Fault, faultyProxy } from './faulty-proxy.ts';
import { cellMeansModel, flatPhoto } from './helpers.ts';

let conch;
let client: ConchClient;
let photo: Buffer;
beforeAll(async () => {
  conch = await startConch();
  client = new ConchClient({ url: `${conch.url}/v1/` });
  photo = await readFile(await samplePhoto('astronaut.png'));
});
afterAll(() => conch?.stop());

async function behind(...faults: Fault[]) {
  const { url, requests } = await faultyProxy(conch.url, faults);
  return { client: new ConchClient({ url, apiKey: 'secret' }), requests };
}

const all = async (items) => Array.fromAsync(await items);
const asking = (content: string) => ({
  temperature: 0,
  max_tokens: 12,
  messages: [{ role: 'user' as const, content }],
});
const capital = asking('What is the capital of France?');

describe('single calls', () => {
  test('detect, with the timings and the cache status beside the reply', async () => {
    const first = await client.detect(photo, { confidence: 0.5, classes: ['face'] });
    expect(first.detections).toMatchObject([{ class_name: 'face' }]);
    expect(first.meta).toMatchObject({ status: 200, cache: 'miss', requestId: first.request_id });
    expect(first.meta.timings.infer).toBeGreaterThan(0);
    expect(JSON.parse(JSON.stringify(first))).not.toHaveProperty('meta');

    const options = { confidence: 0.5, classes: ['face'] };
    expect((await client.detect(new Blob([photo]), options)).meta.cache).toBe('hit');
    expect((await client.detect(photo, { cache: false })).meta.cache).toBe('bypass');
    expect((await client.detect(photo, { confidence: 1 })).detections).toEqual([]);
  });

  test('embed, models and health', async () => {
    const { data } = await client.embed(['one', 'two'], { dimensions: 8 });
    expect(data.map(({ embedding }) => embedding.length)).toEqual([8, 8]);
    expect((await client.models()).data).toContainEqual(
      expect.objectContaining({ id: 'faces', task: 'detect' }),
    );
    expect((await client.health()).models).toContainEqual({
      name: 'faces',
      task: 'detect',
      ready: true,
    });
  });

  test("an error has Conch's code, field and request id, and is not tried again", async () => {
    const { client, requests } = await behind();
    const error = await client.detect(photo, { iou: 2 }).catch((error) => error);
    expect(error).toBeInstanceOf(ConchClientError);
    expect(error).toMatchObject({
      code: 'invalid_request',
      param: 'iou',
      meta: { status: 400, requestId: expect.any(String) },
    });
    expect(requests).toMatchObject([{ headers: { authorization: 'Bearer secret' } }]);
  });

  test("the tensor protocol's bare errors get a code, unless they are a proxy's", async () => {
    await expect((await behind()).client.modelMetadata('no/such')).rejects.toMatchObject({
      code: 'model_not_found',
      message: expect.stringContaining('no/such'),
    });
    const { client } = await behind({ status: 404, body: '{"error":"No such route"}' });
    await expect(client.modelMetadata('faces')).rejects.toMatchObject({ code: 'unexpected_reply' });
  });

  test('a Conch that is not there, and a server that is not Conch', async () => {
    const url = `http://127.0.0.1:${await freePort()}`;
    await expect(new ConchClient({ url, retries: 0 }).models()).rejects.toMatchObject({
      code: 'unreachable',
      message: expect.stringMatching(`${url}: connect ECONNREFUSED`),
    });
    const { client } = await behind({ status: 200, body: '<h1>Welcome' });
    await expect(client.models()).rejects.toMatchObject({ code: 'unexpected_reply' });
  });

  test.each([
    { url: 'localhost:4603' },
    { url: 'http://me:secret@localhost' },
    { url: 'http://localhost:99999' },
    { apiKey: 'secret\nkey' },
  ])('%j is refused without being repeated', (options) => {
    expect(() => new ConchClient(options)).toThrow(/^(?!.*secret).*(address|key)/s);
  });
});

describeWith(['triton'], 'on Triton', () => {
  test('classify, embedImage, and health once the backend is gone', async () => {
    const triton = await startTriton({ models: [cellMeansModel('cells', 32, [192])] });
    const labels = ['red', 'green', 'blue'].flatMap((colour) => Array(64).fill(colour));
    const models = {
      colours: { task: 'classify', model: 'cells', labels },
      vectors: { task: 'embed_image', model: 'cells' },
    };
    const conch = await startConch({ settings: { backends: [triton.address], models } });
    onTestFinished(async () => void (await Promise.all([conch.stop(), triton.kill()])));
    const client = new ConchClient({ url: conch.url });

    const green = await flatPhoto([0, 255, 0]);
    expect((await client.classify(green, { top_k: 1 })).predictions).toMatchObject([
      { class_name: 'green' },
    ]);
    expect((await client.embedImage(green)).embedding).toHaveLength(192);
    await triton.kill();
    expect(await client.health()).toMatchObject({ status: 'unhealthy' });
  });
});

describe('retries', () => {
  test('wait as long as Retry-After says', async () => {
    const { client, requests } = await behind({ status: 429, headers: { 'retry-after': '1' } });
    expect((await client.detect(photo)).num_detections).toBe(1);
    // Only a lower bound, which no load can break. The client's own first pause is 500 to 625 ms.
    expect(requests[1].at - requests[0].at).toBeGreaterThan(900);
  });

  test.each(['3600', new Date(Date.now() + 3_600_000).toUTCString()])(
    'leave a long wait to the caller, in seconds or as a date: %#',
    async (wait) => {
      const { client, requests } = await behind({ status: 429, headers: { 'retry-after': wait } });
      const { meta } = await client.models().catch((error) => error);
      expect(meta.retryAfterMs).toBeGreaterThan(3_000_000);
      expect(requests).toHaveLength(1);
    },
  );

  test('cover a lost or cut reply, and have an end', async () => {
    const flaky = await behind('lose reply', { after: /"object"/, by: 'breaking' });
    expect((await flaky.client.models()).data).not.toEqual([]);
    const down = await behind(...Array(4).fill({ status: 503, headers: { 'retry-after': '0' } }));
    await expect(down.client.health()).rejects.toMatchObject({ meta: { status: 503 } });
    expect(down.requests).toHaveLength(3);
  });

  test('stop at an abort', async () => {
    const { client, requests } = await behind({ status: 429, headers: { 'retry-after': '50' } });
    await expect(client.models({ signal: AbortSignal.timeout(300) })).rejects.toMatchObject({
      name: 'TimeoutError',
    });
    expect(requests.length).toBeLessThan(2);
  });
});

describe('chat', () => {
  test('gives the same text whole and streamed', async () => {
    const { choices, usage } = await client.chat(capital);
    expect(choices[0].message.content).toContain('Paris');
    const chunks = await all(client.chatStream(capital));
    expect((await all(textOf(chunks))).join('')).toBe(choices[0].message.content);
    expect(chunks.at(-1).usage).toEqual(usage);
  });

  test('gives structured output as it grows', async () => {
    const schema = { type: 'object', properties: { capital: { type: 'string' } } };
    const stream = await client.chatStream({
      ...asking('Give the capital of France as JSON.'),
      response_format: { type: 'json_schema', json_schema: { schema } },
    });
    const values = await all(partialJson(textOf(stream)));
    expect([values[0], values.at(-1)]).toEqual([{}, { capital: 'Paris' }]);
  });

  test.each(['breaking', 'ending'] as const)(
    'throws when cut by %s, and is not repeated',
    async (by) => {
      const { client, requests } = await behind({ after: /\n\ndata/, by });
      await expect(all(client.chatStream(capital))).rejects.toMatchObject({ code: 'cut_short' });
      expect(requests).toHaveLength(1);
    },
  );

  test('throws the error that ends a stream', async () => {
    const body = 'data: {"error":{"code":"backend_error","message":"Out of memory"}}\n\n';
    const { client } = await behind({ status: 200, body });
    await expect(all(client.chatStream(capital))).rejects.toMatchObject({ code: 'backend_error' });
  });

  test.each(['abort', 'break'])('hangs up at %s', async (how) => {
    const stopping = new AbortController();
    const request = { ...asking('Tell a long story.'), max_tokens: 2000, signal: stopping.signal };
    const stream = await client.chatStream(request);
    await stream.next();
    if (how === 'break') await stream.return(undefined);
    else {
      stopping.abort(new Error('Enough'));
      await expect(stream.next()).rejects.toThrow('Enough');
    }
    await expect
      .poll(() => conch.logs().find(({ request_id }) => request_id === stream.meta.requestId), {
        timeout: 20_000,
      })
      .toMatchObject({ status: 499 });
  });
});

describe('batches', () => {
  const texts = ['one', { id: 'b', input: 'two\nlines' }, { id: 3, input: '' }];
  const minilm = { model: 'minilm', dimensions: 2, ordered: true };

  test('of texts have a row for each, failed or not', async () => {
    const embedding = [expect.any(Number), expect.any(Number)];
    expect(await all(client.batch(texts, minilm))).toMatchObject([
      { index: 0, result: { embedding } },
      { index: 1, id: 'b', result: { embedding } },
      { index: 2, id: 3, error: { code: 'invalid_request' } },
    ]);
  });

  test('of files keep their names, and a streamed upload is made anew for a retry', async () => {
    const options = { model: 'faces', ordered: true };
    expect(await all(client.batch([new File([photo], 'é.png')], options))).toMatchObject([
      { id: 'é.png', result: { num_detections: 1 } },
    ]);
    const name = `a/"b"\\ 100% (it's)\r\n猫.png`;
    async function* files() {
      yield { name, bytes: [photo.subarray(0, 99), photo.subarray(99)] };
    }
    const flaky = await behind({ status: 429, headers: { 'retry-after': '0' } });
    expect(await all(flaky.client.batch(files, options))).toMatchObject([
      { id: name, result: { num_detections: 1 } },
    ]);
  });

  test('throw the error of a file that cannot be read', async () => {
    async function* files() {
      yield { name: 'a.png', bytes: [photo] };
      throw new Error('The disk is gone');
    }
    await expect(all(client.batch(files, { model: 'faces' }))).rejects.toThrow('The disk is gone');
  });

  test.each([undefined, 'jsonl', 'json'] as const)(
    'as %s need their closing row',
    async (format) => {
      const { client } = await behind({ after: /"index":2.*\n/, by: 'ending' });
      const rows = format
        ? client.batchFile(texts, { ...minilm, format })
        : client.batch(texts, minilm);
      await expect(all(rows)).rejects.toMatchObject({ code: 'cut_short' });
    },
  );
});

describeWith(['valkey'], 'jobs', () => {
  const minilm = { model: 'minilm', dimensions: 2 };
  /** A job that takes minutes, unless it is cancelled. */
  async function slowJob() {
    const stories = Array(500).fill('Tell a long story.');
    const { id } = await client.jobs.create(stories, { model: 'smollm2', cache: false });
    onTestFinished(async () => void (await client.jobs.delete(id, { force: true })));
    return id;
  }

  test('a lost reply makes no second job', async () => {
    const flaky = await behind('lose reply');
    const { id, meta } = await flaky.client.jobs.create(
      [new File(['text\na\nb\n'], 't.csv')],
      minilm,
    );
    expect(meta.headers.get('idempotent-replayed')).toBe('true');
    expect((await client.jobs.list({ limit: 5 })).jobs).toMatchObject([{ id }]);

    expect(await client.jobs.wait(id)).toMatchObject({ status: 'completed', done: 2 });
    expect(await all(client.jobs.results(id))).toMatchObject([{ index: 0 }, { index: 1 }]);
    const file = Buffer.concat(await all(client.jobs.resultsFile(id, { format: 'json' })));
    expect(JSON.parse(file.toString()).at(-1)).toEqual({ done: true, total: 2, failed: 0 });
    expect(await client.jobs.delete(id)).toMatchObject({ deleted: true });
    await expect(client.jobs.get(id)).rejects.toMatchObject({ code: 'job_not_found' });
  });

  test('events resume where they broke, through an outage', async () => {
    const id = await slowJob();
    const down = { status: 502, headers: { 'retry-after': '0' } };
    const flaky = await behind({ after: /}\n\n/, by: 'breaking' }, down, down, down);
    const events = flaky.client.jobs.events(id);
    const { value: first } = await events.next();
    await client.jobs.cancel(id);
    const rest = await all(events);
    expect(rest).toMatchObject([{ event: 'done', data: { status: 'cancelled' } }]);
    expect(flaky.requests[4].headers['last-event-id']).toBe(first.id);
    expect(await all(client.jobs.events(id, { lastEventId: rest[0].id }))).toEqual([]);
  });

  test('a delete is not repeated, and a cancelled job cannot pass for whole', async () => {
    const id = await slowJob();
    const following = await client.jobs.results(id);
    const flaky = await behind('lose reply');
    await expect(flaky.client.jobs.delete(id)).rejects.toMatchObject({ code: 'unreachable' });
    const incomplete = { code: 'job_incomplete' };
    await expect(all(following)).rejects.toMatchObject(incomplete);
    await expect(all(client.jobs.resultsFile(id, { format: 'csv' }))).rejects.toMatchObject(
      incomplete,
    );
    const rows = await all(client.jobs.results(id, { follow: false }));
    expect(rows).toHaveLength((await client.jobs.get(id)).done);
  });
});
