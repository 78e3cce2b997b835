import { ConchClient } from '@conch/client';
import { expect, test } from 'vitest';
import { conchIn } from '../command.ts';
import { documents, key, query, ranking } from './stage.ts';

const lines = (items) => items.map((item) => JSON.stringify(item)).join('\n');
const inOrder = ranking.toSorted((a, b) => a.index - b.index);

export function manyItemsTests(stage) {
  const client = () => new ConchClient({ url: stage.conch.url, apiKey: key });
  async function batch(options, body, type = 'application/jsonl') {
    const search = new URLSearchParams({ model: 'ranker', ordered: 'true', ...options });
    const headers = { 'x-api-key': key, 'content-type': type };
    const reply = await fetch(`${stage.conch.url}/v1/batch?${search}`, {
      method: 'POST',
      headers,
      body,
    });
    return (await reply.text()).trim().split(/\r?\n/);
  }

  test('a batch takes whole requests, and a bad one fails alone', async () => {
    const items = [
      { input: { query, documents } },
      { input: { query, documents: ['a', 7] } },
      { input: { query, documents, top_n: 1 } },
      { input: 'A text, without a query' },
    ];
    const rows = (await batch({ top_n: '2' }, lines(items))).map((line) => JSON.parse(line));
    expect(rows).toMatchObject([
      { result: { results: ranking.slice(0, 2) } },
      { error: { param: 'documents[1]' } },
      { result: { results: ranking.slice(0, 1) } },
      { error: { param: 'query' } },
      { done: true, failed: 2 },
    ]);
  });

  test('with a query, each text of a table or of JSON lines is a document', async () => {
    const expected = [
      expect.stringMatching(/,document_index,relevance_score,error_code,error$/),
      ...inOrder.map(({ relevance_score }) => expect.stringContaining(`,0,${relevance_score},,`)),
    ];
    const table = ['text', ...documents.map((text) => `"${text.replaceAll('"', '""')}"`)].join(
      '\n',
    );
    const items = lines(documents.map((text, index) => (index % 2 ? { text } : { input: text })));
    expect(await batch({ query, format: 'csv' }, table, 'text/csv')).toEqual(expected);
    expect(await batch({ query, format: 'csv' }, items)).toEqual(expected);
  });

  test.each([
    ['ranker', { query, documents }, { results: ranking }],
    [
      'mood',
      'A conch',
      { predictions: [expect.objectContaining({ class_name: expect.any(String) })] },
    ],
  ])('a job runs %s', async (model, input, result) => {
    const { jobs } = client();
    const { id } = await jobs.create([{ input }], { model, ...(model === 'mood' && { top_k: 1 }) });
    const rows = await Array.fromAsync(await jobs.results(id));
    expect(rows.map((row) => row.result)).toEqual([result]);
  });

  test('conch check tries each model, and names those that do not fit', async () => {
    const { stdout } = await conchIn(stage.conch.folder, 'check');
    expect(stdout).toMatch(/ranker.*ranked ".*" first for "What is a conch\?"/);
    expect(stdout).toMatch(/mood.*took "What a lovely day!" for "(sad|glad)"/);
    expect(stdout).toMatch(/A reranker gives one score for each pair/);
    expect(stdout).toMatch(/scores 3 classes, but labels has 2 names/);
  });
}
