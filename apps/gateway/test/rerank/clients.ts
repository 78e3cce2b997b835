import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { createCohere } from '@ai-sdk/cohere';
import { ConchClient } from '@conch/client';
import { pythonEnv } from '@conch/testkit';
import { CohereRerank } from '@langchain/cohere';
import { rerank } from 'ai';
import { CohereClient, CohereClientV2 } from 'cohere-ai';
import { expect, test } from 'vitest';
import { documents, key, query, ranking } from './stage.ts';

const bestTwo = ranking.slice(0, 2).map((row) => [documents[row.index], row.relevance_score]);
const refusal = /The API key is not valid/;
const request = { model: 'ranker', query, documents, topN: 2 };

const clients = {
  async 'cohere-ai, v1'(baseUrl, token) {
    const client = new CohereClient({ baseUrl, token });
    const { results } = await client.rerank({ ...request, returnDocuments: true });
    return results.map(({ document, relevanceScore }) => [document.text, relevanceScore]);
  },
  async 'cohere-ai, v2'(baseUrl, token) {
    const { results } = await new CohereClientV2({ baseUrl, token }).rerank(request);
    return results.map(({ index, relevanceScore }) => [documents[index], relevanceScore]);
  },
  async 'the AI SDK'(url, apiKey) {
    const model = createCohere({ baseURL: `${url}/v2`, apiKey }).reranking('ranker');
    const { ranking } = await rerank({ ...request, model });
    return ranking.map(({ document, score }) => [document, score]);
  },
  async LangChain(baseUrl, token) {
    const client = new CohereClient({ baseUrl, token });
    const pages = documents.map((pageContent) => ({ pageContent, metadata: {} }));
    const found = await new CohereRerank({ client, model: 'ranker', topN: 2 }).compressDocuments(
      pages,
      query,
    );
    return found.map(({ pageContent, metadata }) => [pageContent, metadata.relevanceScore]);
  },
  async "Conch's own"(url, apiKey) {
    const { results, meta } = await new ConchClient({ url, apiKey }).rerank(query, documents, {
      top_n: 2,
    });
    expect(meta.status).toBe(200);
    return results.map(({ index, relevance_score }) => [documents[index], relevance_score]);
  },
};

export function clientTests(stage) {
  test.each(Object.entries(clients))('%s ranks, and reads a refusal', async (_, client) => {
    expect(await client(stage.conch.url, key)).toEqual(bestTwo);
    await expect(client(stage.conch.url, 'wrong')).rejects.toThrow(refusal);
  });

  test("Python's cohere, LangChain and LlamaIndex rank, and read a refusal", async () => {
    const { python } = await pythonEnv('rerank-clients');
    const env = { LANGSMITH_TRACING: 'false', HF_HUB_OFFLINE: '1', HF_HUB_DISABLE_TELEMETRY: '1' };
    const running = promisify(execFile)(python, [join(import.meta.dirname, 'python_clients.py')], {
      env,
    });
    running.child.stdin.end(JSON.stringify({ url: stage.conch.url, key, query, documents }));
    const reading = { ranked: bestTwo, refusal: expect.stringMatching(refusal) };
    expect(JSON.parse((await running).stdout)).toEqual({
      cohere_v1: reading,
      cohere_v2: reading,
      langchain: reading,
      llamaindex_cohere: reading,
      llamaindex_jina: reading,
      // It reads no error, not even TEI's own, and fails on what it takes for the rows.
      llamaindex_tei: { ...reading, refusal: expect.any(String) },
    });
  }, 180_000);
}
