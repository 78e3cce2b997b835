import { readFile } from 'node:fs/promises';
import { createOpenAI } from '@ai-sdk/openai';
import { demoEmbeddingModel } from '@conch/assets';
import { describeWith, startConch, startTriton } from '@conch/testkit';
import { OpenAIEmbeddings } from '@langchain/openai';
import { embedMany } from 'ai';
import OpenAI from 'openai';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import {
  cosineError,
  dot,
  minilm,
  minilmSettings,
  scriptedEncoders,
  sentences,
} from './embedding-models.ts';
import { post, statisticsOf } from './helpers.ts';

// In MiniLM's vocabulary.
const [cls, sep, a, b] = [101, 102, 1037, 1038];
const words = (count) => 'a '.repeat(count);

describeWith(['triton'], 'text embeddings', () => {
  let triton;
  let conch;

  beforeAll(async () => {
    triton = await startTriton({ models: [minilm, ...scriptedEncoders] });
    const raw = { ...minilmSettings, normalize: false };
    const models = {
      minilm: minilmSettings,
      mean: { ...raw, model: 'masked', pooling: 'mean' },
      cls: { ...raw, model: 'masked', pooling: 'cls' },
      last: { ...raw, model: 'masked', pooling: 'last' },
      cut: { ...raw, model: 'masked', output: 'pooled', max_length: 5, long_text: 'truncate' },
      single: { ...raw, pooling: 'last' },
      clip: { ...raw, max_length: undefined, pad_id: 7 },
      strings: { task: 'embed', normalize: false },
      undecided: { ...raw, model: 'masked' },
      garbled: { ...minilmSettings, model: 'minilm', tokenizer: 'garbled.json' },
    };
    conch = await startConch({
      settings: {
        backends: [triton.address],
        shared_memory: 'required',
        workers: 2,
        cache: false,
        models,
      },
      files: { 'garbled.json': '{}' },
    });
  });
  afterAll(async () => {
    await conch?.stop();
    await triton?.stop();
  });

  const ask = (request) => post(conch, '/v1/embeddings', JSON.stringify(request));

  async function vectors(model, input, options = {}) {
    const { status, body } = await ask({ model, input, ...options });
    expect(status, JSON.stringify(body.error)).toBe(200);
    return body.data.map(({ embedding }) => embedding);
  }

  test.each([
    ['float', 'gzip'],
    ['base64', null],
  ])('a reply in %s has the Content-Encoding %s', async (encoding_format, encoding) => {
    const { status, headers } = await ask({ model: 'minilm', input: sentences, encoding_format });
    expect([status, headers.get('content-encoding')]).toEqual([200, encoding]);
  });

  describe('stock clients', () => {
    const options = () => ({ baseURL: `${conch.url}/v1`, apiKey: 'unused' });

    test('openai, in base64 and in floats', async () => {
      const { embeddings } = new OpenAI(options());
      const packed = await embeddings.create({ model: 'minilm', input: sentences });
      expect(cosineError(packed.data.map(({ embedding }) => embedding))).toBeLessThan(0.01);
      expect(packed).toMatchObject({
        object: 'list',
        model: 'minilm',
        usage: { prompt_tokens: 25, total_tokens: 25 },
        data: [0, 1, 2].map((index) => ({ object: 'embedding', index })),
      });

      const plain = await embeddings.create({
        model: 'minilm',
        input: sentences,
        encoding_format: 'float',
      });
      expect(plain.data[2].embedding.map(Math.fround)).toEqual(packed.data[2].embedding);
      await expect(embeddings.create({ model: 'minilm', input: words(300) })).rejects.toMatchObject(
        {
          status: 400,
          code: 'text_too_long',
        },
      );
    });

    test('the Vercel AI SDK', async () => {
      const model = createOpenAI(options()).embedding('minilm');
      const { embeddings, usage } = await embedMany({ model, values: sentences });
      expect(cosineError(embeddings)).toBeLessThan(0.01);
      expect(usage.tokens).toBe(25);
    });

    test('LangChain', async () => {
      const { apiKey, baseURL } = options();
      const client = new OpenAIEmbeddings({ model: 'minilm', apiKey, configuration: { baseURL } });
      const documents = await client.embedDocuments(sentences);
      expect(cosineError(documents)).toBeLessThan(0.01);
      expect(dot(await client.embedQuery(sentences[0]), documents[0])).toBeGreaterThan(0.98);
    });
  });

  test("reads token ids as OpenAI's", async () => {
    const expected = await vectors('minilm', 'hello world');
    expect(await vectors('minilm', [15339, 1917])).toEqual(expected);
    expect(await vectors('minilm', [[15339, 1917]])).toEqual(expected);
  });

  // The ids are those of Python's tokenizers 1.0.0.
  test.each([
    ['ΟΔΟΣ', [1169, 29722, 29730, 29733]],
    ['𠀀𠀁', [100, 100]],
  ])('tokenizes %s as the Rust tokenizer does', async (text, ids) => {
    const [[meanId]] = await vectors('mean', text);
    expect(meanId * (ids.length + 2)).toBeCloseTo(
      ids.reduce((sum, id) => sum + id, cls + sep),
      1,
    );
  });

  test('shortens a vector, and then normalizes it', async () => {
    const [whole] = await vectors('minilm', 'hello');
    const [short] = await vectors('minilm', 'hello', { dimensions: 16 });
    const start = whole.slice(0, 16);
    const norm = Math.hypot(...start);
    expect(short).toEqual(start.map((value) => expect.closeTo(value / norm, 5)));
  });

  test('uses max_length, not the 128 tokens that are stored in the tokenizer file', async () => {
    const { body } = await ask({ input: [words(254), 'a'] });
    expect(body.usage.prompt_tokens).toBe(256 + 3);
  });

  test.each([
    ['mean', [(cls + b + sep) / 3, 1, 2, 5]],
    ['cls', [cls, 0, 2, 5]],
    ['last', [sep, 2, 2, 5]],
  ])('pooling %s leaves the padding out', async (model, expected) => {
    const [short] = await vectors(model, ['b', 'a a a']);
    expect(short).toEqual(expected.map((value) => expect.closeTo(value, 3)));
  });

  test('gives each of 2,048 texts its own vector, in calls within both limits', async () => {
    const counts = Array.from({ length: 2048 }, (_, index) => 1 + ((index * 37) % 101));
    const answers = await vectors('mean', counts.map(words));
    expect(answers.map(([, meanPosition]) => 2 * meanPosition - 1)).toEqual(counts);
    expect(answers.map(([meanId], i) => Math.round(meanId * (counts[i] + 2)))).toEqual(
      counts.map((count) => cls + count * a + sep),
    );
    expect(Math.max(...answers.map(([, , rows]) => rows))).toBe(64);
    expect(Math.max(...answers.map(([, , rows, length]) => rows * length))).toBeLessThanOrEqual(
      4096,
    );
  });

  test('calls a model that does not batch once for each text, and reads FP16', async () => {
    expect(await vectors('single', ['a', 'a b'])).toEqual([
      [sep, 2, 1, 3],
      [sep, 3, 1, 4],
    ]);
  });

  test("pads to CLIP's fixed length, which is then the limit", async () => {
    expect(await vectors('clip', ['a', words(75)])).toEqual([
      [cls, 7, 2, 77],
      [cls, sep, 2, 77],
    ]);
    expect((await ask({ model: 'clip', input: words(76) })).body.error.message).toBe(
      'input[0]: has 78 tokens, and the limit is 77.',
    );
  });

  test('passes raw strings on as UTF-8', async () => {
    expect(await vectors('strings', ['é', 'a long text'])).toEqual([
      [0xc3, 0xa9, 2, 2],
      [0x61, 0x74, 2, 11],
    ]);
  });

  test('cuts long texts if told to, and says which', async () => {
    const { headers, body } = await ask({ model: 'cut', input: ['a b a', words(1_000_000)] });
    expect(headers.get('x-truncated-inputs')).toBe('1');
    expect(body.data.map(({ truncated }) => truncated)).toEqual([undefined, true]);
    expect(body.data[1].embedding).toEqual([cls, sep, 2, 5]);
    expect((await ask({ model: 'cut', input: 'a' })).headers.has('x-truncated-inputs')).toBe(false);
  });

  test('refuses the first long text by its index, before the model sees any', async () => {
    const before = await statisticsOf(triton, 'minilm');
    const input = Array.from({ length: 500 }, (_, i) => words(i >= 300 ? 255 : 100));
    expect((await ask({ input })).body.error).toMatchObject({
      code: 'text_too_long',
      param: 'input[300]',
      message: 'input[300]: has 257 tokens, and the limit is 256.',
    });
    expect((await statisticsOf(triton, 'minilm')).inference_count).toBe(before.inference_count);
  });

  test.each([
    [{}, 'input', /is missing/],
    [{ input: [] }, 'input', /1 to 2048/],
    [{ input: Array(2049).fill('a') }, 'input', /2049 texts.*2048/],
    [{ input: ['a', ''] }, 'input[1]', /is empty/],
    [{ input: ['a', 5] }, 'input[1]', /expected a text, but got 5/],
    [{ input: [[1], 'a'] }, 'input[1]', /a list of token ids/],
    [{ input: [[1, -1]] }, 'input[0][1]', /a token id, but got -1/],
    [{ input: [[1], [150_000]] }, 'input[1]', /150000.*cl100k_base/],
    [{ input: 'a', dimensions: 385 }, 'dimensions', /385.*384/],
    [{ input: 'a', dimensions: 5, model: 'single' }, 'dimensions', /5.*4/],
    [{ input: 'a', encoding_format: 'hex' }, 'encoding_format', /float, base64/],
  ])('refuses bad request %#, naming the field', async (request, param, message) => {
    const { status, body } = await ask(request);
    expect([status, body.error.param]).toEqual([400, param]);
    expect(body.error.message).toMatch(message);
  });

  test.each([
    ['empty', ''],
    ['cut off', '{"input": "a'],
    ['null', 'null'],
    ['not UTF-8', Buffer.from('{"input": "café"}', 'latin1')],
    ['deeply nested', `{"input": ${'['.repeat(50_000)}${']'.repeat(50_000)}}`],
  ])('refuses a body that is %s', async (_kind, text) => {
    expect((await post(conch, '/v1/embeddings', text)).body.error.code).toBe('invalid_request');
  });

  test.each([
    ['undecided', /Say which to read, with "output"/],
    ['garbled', /garbled.json is not a usable tokenizer.json/],
  ])('blames the settings of the model %s', async (model, message) => {
    const { body } = await ask({ model, input: 'a' });
    expect(body.error.code).toBe('model_mismatch');
    expect(body.error.message).toMatch(message);
  });

  test.each(['/embed/text', '/v1/embed/text'])('%s answers as OpenProcessor', async (path) => {
    const send = (request, query = '') => post(conch, path + query, JSON.stringify(request));
    const text = 'a "photo" of\n</script> 猫';
    expect((await send({ text, use_cache: false })).body).toEqual({
      embedding: (await vectors('minilm', text))[0],
      embedding_norm: expect.closeTo(1, 5),
      text,
      status: 'success',
      total_time_ms: expect.any(Number),
      request_id: expect.any(String),
    });
    const long = await send({ text: words(50_000) }, '?model_name=cut&use_cache=true');
    expect(long.body).toMatchObject({ embedding: [cls, sep, 1, 5], text: words(50_000) });
    expect((await send({ text: '' })).body.detail).toBe('text: is empty.');
  });
});

test("the bundled engine gives MiniLM's cosines", async () => {
  const conch = await startConch({
    settings: { models_dir: 'models', workers: 1, models: { minilm: minilmSettings } },
    files: { 'models/minilm.onnx': await readFile(await demoEmbeddingModel()) },
  });
  onTestFinished(async () => void (await conch.stop()));
  const { body } = await post(conch, '/v1/embeddings', JSON.stringify({ input: sentences }));
  expect(cosineError(body.data.map(({ embedding }) => embedding))).toBeLessThan(0.01);
});
