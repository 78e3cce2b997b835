import { invalidParam, parseJson, parseRequest } from '@conch/core';
import type { ServedModel } from '@conch/pipeline';
import {
  chatReply,
  chatRequest,
  completionReply,
  completionRequest,
  type GenerationRequest,
} from '@conch/tasks/generate/contract';
import { restoreNumbers } from '@conch/tasks/generate/exact-numbers';
import { bareText, chat, chunks, completions, wholeReply } from '@conch/tasks/generate/framing';
import { type Generation, wholeAnswers } from '@conch/tasks/generate/generation';
import generate from '@conch/tasks/generate/run';
import type { FastifyInstance } from 'fastify';
import Negotiator from 'negotiator';
import { type Admitted, admitted } from '../http/admitted.ts';
import { describer } from '../http/openapi.ts';
import { sendStream } from '../http/stream.ts';
import type { Services } from '../services.ts';

const described = describer('Text');
const description =
  'With `stream`, the reply is server-sent events. `Accept: text/plain` streams bare text.';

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
] as const;

export function generationRoutes(app: FastifyInstance, services: Services): void {
  for (const route of routes) {
    const options = described(route.summary, route.reply, { description, body: route.request });
    const handler = admitted(services, (call) =>
      answerGeneration(call, services, undefined, route),
    );
    app.post(route.path, options, handler);
  }
}

/** Without a `route`, the body shows which of the two it is for. */
export async function answerGeneration(
  call: Admitted,
  { pipeline, settings }: Services,
  chosen?: ServedModel,
  route?: (typeof routes)[number],
): Promise<unknown> {
  // On the event loop, since cloning text back from a worker would cost as much as parsing it.
  const bytes = await call.upload.read();
  const body = parseJson(bytes);
  const { request, dialect } = route ?? routes['prompt' in Object(body) ? 1 : 0];
  const input: GenerationRequest = parseRequest(request, body);
  restoreNumbers(input, bytes);
  const plain = wantsBareText(call);
  const choices = input.n ?? 1;
  if (plain && choices > 1) throw invalidParam('n', 'bare text has room for one choice.');
  input.stream ||= plain;
  const model = pipeline.model(generate, chosen?.name ?? input.model, call.request.caller);
  call.becomeStream();
  const [answer] = (await model.run([input], undefined, call.scope)).answers as [Generation];

  if (!input.stream) return wholeReply(dialect, model.name, await wholeAnswers(answer));
  const framing = plain
    ? bareText
    : chunks(dialect, model.name, choices, input.stream_options?.include_usage ?? false);
  return sendStream(call, settings.limits, { items: answer, framing });
}

/** Only if no other form will do: axios lists text/plain beside JSON in every request. */
function wantsBareText({ request: { headers } }: Admitted): boolean {
  if (!headers.accept?.includes('text/plain')) return false;
  const forms = ['text/plain', 'application/json', 'text/event-stream'];
  return String(new Negotiator({ headers }).mediaTypes(forms)) === 'text/plain';
}
