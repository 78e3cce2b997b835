import { describeWith, startConch, startTriton } from '@conch/testkit';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { dot, minilm, minilmSettings, scriptedEncoders } from './embedding-models.ts';
import { post, statisticsOf } from './helpers.ts';
import { allowForCrashes } from './triton-crashes.ts';

/** "poison" in MiniLM's vocabulary. */
const failId = 9947;
const { inputs, outputs } = minilm;
const slow = { name: 'slow', script: 'lookup_encoder.py', maxBatchSize: 32, inputs, outputs };
const texts = Array.from({ length: 48 }, (_, n) => `text ${n} is${' very'.repeat(n % 17)} long`);

describeWith(['triton'], 'concurrent texts', () => {
  let triton, conch;
  beforeAll(async () => {
    const parameters = { delay_ms: 40, fail_id: failId };
    const telling = { ...scriptedEncoders[0], parameters: { delay_ms: 10 } };
    triton = await startTriton({ models: [minilm, { ...slow, parameters }, telling] });
    const masked = { ...minilmSettings, output: 'pooled', normalize: false };
    const models = { minilm: minilmSettings, slow: minilmSettings, masked };
    conch = await startConch({
      settings: { backends: [triton.address], workers: 1, cache: false, models },
    });
  });
  afterAll(async () => {
    await conch?.stop();
    await triton?.kill();
  });

  const ask = (model, input, signal?) =>
    post(conch, '/v1/embeddings', JSON.stringify({ model, input }), { signal });
  const together = (model, inputs = texts) => Promise.all(inputs.map((input) => ask(model, input)));
  const vectorOf = ({ body }) => body.data[0].embedding;
  const calls = async (model) => (await statisticsOf(triton, model)).execution_count;

  /** The first calls that wait make up the trial. */
  function untilMerged(model) {
    const callsFor = async () =>
      -(await calls(model)) + (await together(model).then(() => calls(model)));
    return expect.poll(callsFor, { timeout: 40_000 }).toBeLessThan(texts.length * 0.75);
  }

  test('share calls, and each gets the vector that it gets alone', async () => {
    await untilMerged('minilm');
    const merged = await together('minilm');
    for (const [at, text] of texts.entries()) {
      const alone = await ask('minilm', text);
      expect(dot(vectorOf(merged[at]), vectorOf(alone))).toBeCloseTo(1, 5);
      expect(merged[at].body.usage).toEqual(alone.body.usage);
    }
  });

  test(
    "one caller's failure or leaving harms no other",
    allowForCrashes(() => [triton]),
    async () => {
      await untilMerged('slow');
      const pairs = texts.map((text, at) => (at === 30 ? ['poison'] : [text, `and ${text} too`]));
      const expected = (await ask('slow', pairs.toSpliced(30, 1).flat())).body.data;
      const leave = new AbortController();
      const leavers = texts
        .slice(0, 16)
        .map((text) => ask('slow', text, leave.signal).catch(() => {}));
      const replies = pairs.map((pair) => ask('slow', pair));
      await Promise.any(leavers);
      leave.abort();

      const others = await Promise.all(replies);
      expect(others.splice(30, 1)[0].status).toBe(502);
      const vectors = others.flatMap(({ body }) => body.data);
      expect(vectors.map(({ embedding }) => embedding)).toEqual(
        expected.map(({ embedding }) => embedding),
      );
    },
  );

  test('go alone to a model whose answers depend on their neighbours', async () => {
    // Its third number is how many texts the call had.
    for (let round = 0; round < 3; round++)
      expect((await together('masked')).map((reply) => vectorOf(reply)[2])).toEqual(
        texts.map(() => 1),
      );
  });
});
