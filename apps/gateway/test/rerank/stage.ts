import { createHash } from 'node:crypto';
import { demoTokenizer } from '@conch/assets';
import { scorerModel, startConch, startTriton, startValkey } from '@conch/testkit';
import { afterAll, beforeAll } from 'vitest';
import { encodeInRust } from '../../../../packages/text/test/rust-tokenizer.ts';
import { post } from '../helpers.ts';

export const key = 'plain';
export const query = 'Where do conchs live?';
export const documents = [
  'The train to Leeds leaves at noon.',
  'Queen conchs live in "seagrass" beds.',
  'Crème brûlée, 海螺 and 🐚',
  'A shell can be blown like a horn.',
];
export const sigmoid = (logit) => 1 / (1 + Math.exp(-logit));

const tokenizer = await demoTokenizer();

const encode = async (texts, options) =>
  (await encodeInRust([{ path: tokenizer, texts, maxLength: 512, ...options }]))[0];
const logitOf = ({ ids, types }) =>
  ids.reduce((sum, id, at) => sum + ((id * (at + 1) + 50 * types[at]) % 101) - 50, 0) / 256;

/** What the test kit's scorer must give each text, from the Rust tokenizer's ids. */
export const logitsOf = async (texts, options) => (await encode(texts, options)).map(logitOf);

export const bestFirst = (logits, activate = sigmoid) =>
  logits
    .map((logit, index) => ({ index, logit }))
    .sort((a, b) => b.logit - a.logit)
    .map(({ index, logit }) => ({ index, relevance_score: activate(logit) }));

const pairs = await encode(documents, { query });
export const ranking = bestFirst(pairs.map(logitOf));
export const tokens = pairs.flatMap(({ ids }) => ids).length;

/** One Triton and one Conch, for all suites of the file. */
export function useStage() {
  const stage = {
    conch: undefined,
    triton: undefined,
    ask: (path, body, headers = {}) =>
      post(stage.conch, path, typeof body === 'string' ? body : JSON.stringify(body), {
        headers: { 'x-api-key': key, ...headers },
      }),
  };
  let valkey;
  beforeAll(async () => {
    [stage.triton, valkey] = await Promise.all([
      startTriton({ models: [scorerModel('ranker', 1), scorerModel('mood', 3)] }),
      startValkey(),
    ]);
    const keyOf = (name, more = {}) => ({
      name,
      sha256: createHash('sha256').update(name).digest('hex'),
      ...more,
    });
    const mood = { task: 'classify_text', tokenizer, model: 'mood' };
    stage.conch = await startConch({
      settings: {
        backends: [stage.triton.address],
        shared_memory: 'required',
        workers: 1,
        jobs: { redis: valkey.url },
        keys: [
          keyOf(key),
          keyOf('narrow', { models: ['mood'] }),
          keyOf('slow', { rate_limit: { requests: 1, per: '1h' } }),
        ],
        models: {
          ranker: { task: 'rerank', tokenizer },
          strict: {
            task: 'rerank',
            tokenizer,
            model: 'ranker',
            max_length: 16,
            long_text: 'refuse',
            raw_scores: true,
          },
          wide: { task: 'rerank', tokenizer, model: 'mood' },
          mood: { ...mood, labels: ['sad', 'calm', 'glad'], max_length: 16 },
          tags: { ...mood, activation: 'sigmoid', max_length: 16, long_text: 'truncate' },
          amount: { ...mood, activation: 'none' },
          spam: { ...mood, model: 'ranker' },
          mislabelled: { ...mood, labels: ['sad', 'glad'] },
        },
      },
    });
  });
  afterAll(async () => {
    await stage.conch?.stop();
    await Promise.all([stage.triton?.kill(), valkey?.kill()]);
  });
  return stage;
}
