// The requests of Cohere, Jina, vLLM and TEI, as the task's own.
import { invalidParam, parseObject, parseRequest, withoutNulls } from '@conch/core';
import { leastMaxLength, rerankRequest } from '@conch/tasks/rerank/contract';
import { type Ranking, readRanking } from '@conch/tasks/rerank/request';
import { z } from 'zod';

const otherFields = z
  .object({
    return_documents: z
      .boolean()
      .describe(
        'Whether each result has its `document`. Defaults to true, except at `/v2/rerank`.',
      ),
    return_text: z.boolean().describe("TEI's: whether each result has its `text`."),
    truncation_direction: z
      .enum(['left', 'right', 'Left', 'Right'])
      .describe("TEI's name for `truncation_side`."),
    use_activation: z.boolean().describe("vLLM's: false asks for `raw_scores`."),
    truncate_prompt_tokens: z
      .int()
      .refine((tokens) => tokens === -1 || tokens >= leastMaxLength, {
        error: `expected -1, or ${leastMaxLength} or more`,
      })
      .describe("vLLM's: cuts each pair to this many tokens, or with -1 to the model's limit."),
  })
  .partial();

/** For the API's description. */
export const anyRequest = rerankRequest.partial({ documents: true }).extend({
  texts: z
    .array(z.string())
    .optional()
    .describe("TEI's name for `documents`. It gets TEI's reply."),
  ...otherFields.shape,
});

export interface DialectRequest {
  ranking: Ranking;
  isTei: boolean;
  /** Whether results repeat their documents, if the request says. */
  echoes: boolean | undefined;
  /** The JSON of each document that is an object, by its index. */
  objects: Map<number, string>;
}

export function readRequest(body: Uint8Array): DialectRequest {
  const fields = withoutNulls(parseObject(body));
  const isTei = fields.documents === undefined && fields.texts !== undefined;
  const ranking = readRanking(fields, isTei ? 'texts' : 'documents');
  const other = parseRequest(otherFields, fields);

  if (other.use_activation !== undefined) ranking.raw_scores ??= !other.use_activation;
  if (other.truncation_direction)
    ranking.truncation_side ??= /left/i.test(other.truncation_direction) ? 'left' : 'right';
  if (other.truncate_prompt_tokens) {
    ranking.truncate = true;
    if (other.truncate_prompt_tokens > 0) ranking.max_length = other.truncate_prompt_tokens;
  }
  const echoes = isTei ? other.return_text === true : other.return_documents;
  return { ranking, isTei, echoes, objects: objectsIn(fields.documents) };
}

function objectsIn(documents: unknown): Map<number, string> {
  const objects = new Map<number, string>();
  if (!Array.isArray(documents)) return objects;
  documents.forEach((document, index) => {
    try {
      if (typeof document === 'object') objects.set(index, JSON.stringify(document));
    } catch {
      // JSON.parse reads deeper nesting than JSON.stringify can write.
      throw invalidParam(`documents[${index}]`, 'is nested too deeply.');
    }
  });
  return objects;
}
