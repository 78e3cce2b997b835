import { parseRequest } from '@conch/core';
import type { ServedModel } from '@conch/pipeline';
import { rerankOptions, rerankReply } from '@conch/tasks/rerank/contract';
import { rank } from '@conch/tasks/rerank/rank';
import rerank from '@conch/tasks/rerank/run';
import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { type Admitted, admitted } from '../http/admitted.ts';
import { jsonSchema, replies } from '../http/openapi.ts';
import type { Services } from '../services.ts';
import { rerankError, teiError } from './errors.ts';
import { commonReply, teiReply } from './replies.ts';
import { anyRequest } from './requests.ts';
import { read } from './steps.ts';

const teiRows = z.array(
  z.object({ index: z.int(), score: z.number(), text: z.string().optional() }),
);
/** TEI's request has no field for it. */
const modelInQuery = rerankOptions.pick({ model: true });

const routes = [
  ['/v1/rerank', 'Cohere v1, Jina and vLLM do', replies(rerankReply, rerankError)],
  ['/v2/rerank', 'Cohere v2 does', replies(rerankReply, rerankError)],
  ['/rerank', 'TEI and vLLM do', replies(z.union([teiRows, rerankReply]), teiError)],
] as const;

export function rerankRoutes(app: FastifyInstance, services: Services): void {
  const handler = admitted(services, (call) => answerRerank(call, services));
  const request = {
    querystring: jsonSchema(modelInQuery, 'input'),
    body: jsonSchema(anyRequest, 'input'),
  };
  for (const [path, who, response] of routes) {
    const summary = `Rank documents for a query, as ${who}`;
    app.post(path, { schema: { tags: ['Text'], summary, ...request, response } }, handler);
  }
}

export async function answerRerank(
  { request, reply, scope, upload }: Admitted,
  { pipeline }: Services,
  chosen?: ServedModel,
): Promise<string> {
  const body = await upload.read();
  const asked = await pipeline.pool.run(scope, read, [body], body.length);
  const name =
    chosen?.name ?? asked.ranking.model ?? parseRequest(modelInQuery, request.query).model;
  const model = pipeline.model(rerank, name, request.caller);

  const ranked = await rank(model, asked.ranking, scope);

  if (ranked.truncated > 0) reply.header('x-truncated-inputs', ranked.truncated);
  reply.type('application/json; charset=utf-8');
  if (asked.isTei) return teiReply(ranked, asked);
  // Jina and vLLM repeat the documents unasked, and Cohere v2 never does.
  const { echoes = request.routeOptions.url !== '/v2/rerank' } = asked;
  return commonReply(ranked, { ...asked, echoes }, { id: request.id, model: model.name });
}
