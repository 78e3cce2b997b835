import type { RerankReply } from '@conch/tasks/rerank/contract';
import type { Ranked } from '@conch/tasks/rerank/rank';
import type { DialectRequest } from './requests.ts';

export function teiReply({ results }: Ranked, { ranking, echoes }: DialectRequest): string {
  return JSON.stringify(
    results.map(({ index, relevance_score: score }) => ({
      index,
      score,
      text: echoes ? ranking.texts[index] : undefined,
    })),
  );
}

/** Has every field that the clients of Cohere, Jina or vLLM look for. */
export function commonReply(
  { results, tokens, truncated }: Ranked,
  { ranking: { texts }, echoes, objects }: DialectRequest,
  { id, model }: Pick<RerankReply, 'id' | 'model'>,
): string {
  const warning = `${truncated} of ${texts.length} pairs had too many tokens, and were cut.`;
  const head: Omit<RerankReply, 'results'> = {
    id,
    model,
    usage: { prompt_tokens: tokens, total_tokens: tokens },
    meta: { tokens: { input_tokens: tokens }, warnings: truncated > 0 ? [warning] : undefined },
  };
  if (!echoes) return JSON.stringify({ ...head, results });
  const rows = results.map((result) => {
    const document = objects.get(result.index) ?? `{"text":${JSON.stringify(texts[result.index])}}`;
    return `${JSON.stringify(result).slice(0, -1)},"document":${document}}`;
  });
  return `${JSON.stringify(head).slice(0, -1)},"results":[${rows}]}`;
}
