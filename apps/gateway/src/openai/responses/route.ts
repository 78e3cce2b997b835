import { type Feed, parseJson, parseRequest } from '@conch/core';
import { type Framing, serverSentEvents } from '@conch/core/api';
import type { Finish, Generation } from '@conch/tasks/generate/generation';
import generate from '@conch/tasks/generate/run';
import type { FastifyInstance } from 'fastify';
import { type Admitted, admitted } from '../../http/admitted.ts';
import { jsonSchema, replies } from '../../http/openapi.ts';
import { sendStream } from '../../http/stream.ts';
import type { Services } from '../../services.ts';
import { EventWriter } from './events.ts';
import { History } from './history.ts';
import { Output } from './output.ts';
import { finishedReply, type ResponseReply, responseReply, startedReply } from './reply.ts';
import { responseRequest } from './request.ts';
import { ResponseStore } from './store/store.ts';
import { toChat } from './to-chat.ts';

export function responseRoutes(app: FastifyInstance, services: Services): void {
  const store = new ResponseStore(services);
  app.addHook('onClose', () => store.close());
  const schema = {
    tags: ['Text'],
    summary: "Answer a conversation, as OpenAI's Responses API does",
    description: 'With `stream`, the reply is server-sent events.',
    body: jsonSchema(responseRequest, 'input'),
    response: replies(responseReply),
  };
  const handler = admitted(services, (call) => answer(call, services, store));
  app.post('/v1/responses', { schema }, handler);
}

async function answer(
  call: Admitted,
  { pipeline, settings }: Services,
  store: ResponseStore,
): Promise<unknown> {
  const { caller } = call.request;
  const bytes = await call.upload.read();
  const request = parseRequest(responseRequest, parseJson(bytes));
  const model = pipeline.model(generate, request.model, caller);
  const history = new History(store, caller.id, settings);
  const conversation = await history.resolve(request, call.scope);
  const { chat, renameParam } = toChat(request, conversation, bytes);
  const started = startedReply(
    request,
    model.name,
    settings.responses.store && request.store !== false,
  );
  call.becomeStream();

  const events = request.stream ? new EventWriter() : undefined;
  const output = new Output(events);
  /** The response is stored before its end is sent, since the next request may follow at once. */
  const run = async (generation: Generation, onDelta?: () => void): Promise<ResponseReply> => {
    await generation((delta) => {
      output.add(delta);
      onDelta?.();
    });
    if (started.store) await history.keep(started.id, conversation, output.items);
    return finishedReply(started, output.items, output.finish as Finish);
  };

  try {
    const [generation] = (await model.run([chat], undefined, call.scope)).answers as [Generation];
    if (!events) return await run(generation);

    events.started(started);
    const items: Feed<string> = async (send) => {
      try {
        events.finished(await run(generation, () => send(events.flush())));
      } catch (error) {
        // A client whose user stopped the answer refers to what it has of it on the next turn.
        output.close('incomplete');
        if (started.store) await history.keepItems(output.items);
        throw renameParam(error);
      }
      send(events.flush());
    };
    const framing: Framing<string> = {
      ...serverSentEvents,
      frame: (text) => text,
      failure(error) {
        events.failed({ ...started, output: output.items }, error);
        return events.flush();
      },
    };
    return await sendStream(call, settings.limits, { items, framing });
  } catch (error) {
    throw renameParam(error);
  }
}
