import { expect, test } from 'vitest';
import { call } from '../helpers.ts';
import { bestFirst, documents, key, logitsOf, query, ranking, tokens } from './stage.ts';

const raw = (logit) => logit;
const words = (count) => Array.from({ length: count }, (_, n) => n % 100).join(' ');
const scoresOf = ({ body }) =>
  body.results.map(({ index, relevance_score }) => ({ index, relevance_score }));

export function dialectTests(stage) {
  const { ask } = stage;

  test.each(['/v1/rerank', '/rerank', '/v1/run?model=ranker'])(
    '%s repeats the documents unless told not to',
    async (path) => {
      const { body, headers } = await ask(path, {
        query,
        documents,
        top_n: 0,
        max_chunks_per_doc: null,
      });
      expect(body).toEqual({
        id: headers.get('x-request-id'),
        model: 'ranker',
        usage: { prompt_tokens: tokens, total_tokens: tokens },
        meta: { tokens: { input_tokens: tokens } },
        results: ranking.map((row) => ({ ...row, document: { text: documents[row.index] } })),
      });
      expect((await ask(path, { query, documents, return_documents: false })).body.results).toEqual(
        ranking,
      );
    },
  );

  test('/v2/rerank gives only indexes and scores', async () => {
    expect((await ask('/v2/rerank', { query, documents, top_n: 9 })).body.results).toEqual(ranking);
  });

  test("`texts` gets TEI's bare array", async () => {
    const rows = ranking.map(({ index, relevance_score: score }) => ({ index, score }));
    expect((await ask('/rerank', { query, texts: documents })).body).toEqual(rows);
    const { body } = await ask('/rerank', { query, texts: documents, return_text: true });
    expect(body).toEqual(rows.map((row) => ({ ...row, text: documents[row.index] })));
  });

  test('reads the fields of objects in order, and gives them back whole', async () => {
    const document = { body: 'A snail', year: 1758, title: 'Conch', tags: { a: [1] } };
    const rank_fields = ['title', 'absent', 'body', 'year'];
    const { body } = await ask('/v1/rerank', { query, documents: [document], rank_fields });
    const [row] = bestFirst(await logitsOf(['Conch\nA snail\n1758'], { query }));
    expect(body.results).toEqual([{ ...row, document }]);
  });

  test('gives logits when the request or the model asks for them', async () => {
    const expected = bestFirst(await logitsOf(['A snail'], { query }), raw);
    for (const options of [{ raw_scores: true }, { use_activation: false }, { model: 'strict' }])
      expect(
        scoresOf(await ask('/v2/rerank', { query, documents: 'A snail', ...options })),
      ).toEqual(expected);
    expect(
      scoresOf(await ask('/v2/rerank?model=strict', { query, documents: ['A snail'] })),
    ).toEqual(expected);
  });

  test('scores 1,000 documents of all lengths, empty and repeated ones too', async () => {
    const many = Array.from({ length: 1000 }, (_, n) => words((n * 37) % 560));
    const reply = await ask('/v2/rerank', { query, documents: many });
    expect(scoresOf(reply)).toEqual(bestFirst(await logitsOf(many, { query })));
    const cut = reply.body.results.filter(({ truncated }) => truncated).length;
    expect(cut).toBe(many.filter((text) => text.split(' ').length > 512 - 3 - 6).length);
    expect(reply.headers.get('x-truncated-inputs')).toBe(String(cut));
    expect(reply.body.meta.warnings).toEqual([
      `${cut} of 1000 pairs had too many tokens, and were cut.`,
    ]);
  });

  test.each([
    [{ query: words(700) }, { query: words(700) }],
    [{ truncation_direction: 'Left' }, { side: 'left' }],
    [{ truncate_prompt_tokens: 21 }, { maxLength: 21 }],
    [{ model: 'strict', truncate: true, max_length: 99 }, { maxLength: 16 }],
    [{ max_tokens_per_doc: 20 }, { maxLength: 29 }],
  ])('cuts a pair as case %# asks', async (options, tokenizing) => {
    const texts = [words(600), words(800), 'A snail'];
    const reply = await ask('/v2/rerank', {
      query,
      documents: texts,
      raw_scores: true,
      ...options,
    });
    expect(scoresOf(reply)).toEqual(
      bestFirst(await logitsOf(texts, { query, ...tokenizing }), raw),
    );
  });

  test('caches each pair, whatever is asked of its score', async () => {
    const statusOf = async (request) =>
      (await ask('/v2/rerank', { query: 'cached', ...request })).headers.get('x-cache');
    expect(await statusOf({ documents: ['a', 'b'] })).toBe('miss');
    expect(await statusOf({ documents: ['b', 'a'], raw_scores: true, top_n: 1 })).toBe('hit');
    expect(await statusOf({ documents: ['b', 'c'] })).toBe('partial');
    expect(await statusOf({ documents: ['a'], query: 'another' })).toBe('miss');
    expect(await statusOf({ documents: ['a'], max_tokens_per_doc: 5 })).toBe('miss');
  });

  test.each([
    [
      { documents: Array(1001).fill('a') },
      400,
      'documents: got 1001, and a request may have 1000.',
    ],
    [{ documents: [] }, 400, 'documents: expected a list of 1 to 1000, but got [].'],
    [{ documents: null }, 400, 'documents: is missing'],
    [
      { documents: ['a', 5] },
      400,
      'documents[1]: expected a text, or an object with one under "text"',
    ],
    [{ documents: [{ image: 'a.png' }] }, 400, 'documents[0]: expected a text'],
    [{ query: '' }, 400, 'query: expected a text'],
    [{ top_n: -2 }, 400, 'top_n: expected a whole number'],
    [{ truncate_prompt_tokens: 2 }, 400, 'truncate_prompt_tokens: expected -1, or 8 or more'],
    [
      { model: 'strict', documents: ['a', words(8)] },
      400,
      'documents[1]: has 17 tokens, with the query, and the limit is 16.',
    ],
    [
      { documents: null, texts: ['a', words(600)], truncate: false },
      400,
      'texts[1]: has 609 tokens',
    ],
    [{ model: 'tags' }, 404, 'The rerank models are: ranker, strict, wide.'],
    [{ model: 'wide' }, 500, 'A reranker gives one score for each pair'],
  ])('refuses case %# with its cause', async (fields, status, message) => {
    const reply = await ask('/v2/rerank', { query, documents, ...fields });
    expect([reply.status, reply.body.message]).toEqual([status, expect.stringContaining(message)]);
  });

  test('refuses a document that is nested too deeply to give back', async () => {
    const deep = `{"text": "a", "b": ${'['.repeat(1e6)}${']'.repeat(1e6)}}`;
    const { status, body } = await ask('/v1/rerank', `{"query": "a", "documents": [${deep}]}`);
    expect([status, body.message]).toEqual([400, 'documents[0]: is nested too deeply.']);
  });

  test("errors have their clients' form, even those raised before the route", async () => {
    await ask('/v2/rerank', { query, documents }, { 'x-api-key': 'slow' });
    for (const path of ['/v1/rerank', '/v2/rerank', '/v2/rerank/?a=b', '/rerank']) {
      const refusals = [
        [401, 'invalid_api_key', await ask(path, { query, documents }, { 'x-api-key': 'wrong' })],
        [
          429,
          'rate_limit_exceeded',
          await ask(path, { query, documents }, { 'x-api-key': 'slow' }),
        ],
        [404, 'model_not_found', await ask(path, { query, documents }, { 'x-api-key': 'narrow' })],
        [400, 'invalid_request', await ask(path, '{')],
        [
          405,
          'method_not_allowed',
          await call(stage.conch, path, { headers: { 'x-api-key': key } }),
        ],
      ];
      for (const [status, code, { body, ...reply }] of refusals) {
        const { message } = body;
        const own =
          path === '/rerank'
            ? { error: message, error_type: status === 429 ? 'Overloaded' : 'Validation' }
            : { error: expect.objectContaining({ code, message }) };
        expect([reply.status, body], path).toEqual([
          status,
          { ...own, message: expect.any(String), detail: message },
        ]);
      }
    }
    expect((await ask('/v2/reranker', {})).body).toEqual({ error: expect.any(String) });
  });
}
