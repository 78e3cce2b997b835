import { parseRequest } from '@conch/core';
import { chatReply, chatRequest, completionReply, completionRequest } from '@conch/core/api';
import { chat, completions, wholeAnswer, wholeReply } from '@conch/pipeline';
import type { FastifyInstance } from 'fastify';
import Negotiator from 'negotiator';
import { type Admitted, admitted } from '../http/admitted.ts';
import { readJson } from '../http/json-body.ts';
import { jsonSchema, replies } from '../http/openapi.ts';
import { sendStream } from '../http/stream.ts';
import { bareText, chunks } from '../openai/replies.ts';
import type { Services } from '../services.ts';

const routes = [
  {
    path: '/v1/chat/completions',
    summary: 'Answer a conversation',
    request: chatRequest,
    reply: chatReply,
    dialect: chat,
  },
  {
    path: '/v1/completions',
    summary: 'Continue a text',
    request: completionRequest,
    reply: completionReply,
    dialect: completions,
  },
];

export function generateRoutes(app: FastifyInstance, services: Services): void {
  const { pipeline, settings } = services;
  for (const { path, summary, request, reply, dialect } of routes) {
    const schema = {
      tags: ['Text'],
      summary,
      description:
        'With `stream`, the reply is server-sent events. `Accept: text/plain` streams bare text.',
      body: jsonSchema(request, 'input'),
      response: replies(reply),
    };
    const handler = admitted(services, async (call) => {
      const input = parseRequest(request, await readJson(call));
      const model = pipeline.model('generate', input.model, call.request.caller);
      call.becomeStream();
      const { answer } = await model.run(input, call.scope);

      const plain = wantsBareText(call);
      if (!plain && !input.stream)
        return wholeReply(dialect, model.name, await wholeAnswer(answer));
      const framing = plain
        ? bareText
        : chunks(dialect, model.name, input.stream_options?.include_usage ?? false);
      return sendStream(call, settings.limits, { items: answer, framing });
    });
    app.post(path, { schema }, handler);
  }
}

/** Only if no other form will do: axios lists text/plain beside JSON in every request. */
function wantsBareText({ request: { headers } }: Admitted): boolean {
  if (!headers.accept?.includes('text/plain')) return false;
  const forms = ['text/plain', 'application/json', 'text/event-stream'];
  return String(new Negotiator({ headers }).mediaTypes(forms)) === 'text/plain';
}
