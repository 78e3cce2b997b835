import { ConchError, quote } from '@conch/core';
import {
  type Framing,
  serverSentEvents,
  sseEvent,
  v2GenerateReply,
  v2GenerateRequest,
  v2InferOptions,
  v2InferReply,
  v2InferRequest,
} from '@conch/core/api';
import type { ServedModel } from '@conch/pipeline';
import type { RawModel } from '@conch/tasks/raw/run';
import type { RawAnswer, RawInput } from '@conch/tasks/raw/types';
import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { type Admitted, admitted } from '../../http/admitted.ts';
import { fileReply } from '../../http/file-reply.ts';
import { chooseFormat } from '../../http/negotiate.ts';
import { parseOptions } from '../../http/options.ts';
import { withReplyMemory } from '../../http/reply-memory.ts';
import { sendStream } from '../../http/stream.ts';
import type { Services } from '../../services.ts';
import { described, type ModelParams, modelPaths, requestedModel } from './models.ts';

const jsonLengthHeader = 'inference-header-content-length';
const formats = ['json', 'npy', 'png', 'jpeg', 'webp'] as const;

const inferRoute = described('Run a model on tensors', v2InferReply, {
  description: 'Also takes the binary extension, or a .npy file as the whole body.',
  body: v2InferRequest,
  query: v2InferOptions.extend({
    format: z.enum(formats).optional().describe('Overrides `Accept`.'),
    download: z.boolean().optional().describe('Sends a file as an attachment.'),
  }),
});

const generateSummaries = {
  generate: 'Run a model on named values',
  generate_stream: 'The same, with each response as a server-sent event',
};

const framing: Framing<string[]> = {
  ...serverSentEvents,
  frame: (texts) => texts.map((text) => `data: ${text}\n\n`).join(''),
  failure: ({ message }) => sseEvent({ error: message }),
};

export function inferenceRoutes(app: FastifyInstance, services: Services): void {
  const infer = admitted(services, (call) => answerInfer(call, services));
  const generate = (verb: keyof typeof generateSummaries) =>
    admitted(services, async (call) => {
      const model = requestedModel(services, call.request);
      // Copied, because a stream gives its upload's memory back.
      const body = new Uint8Array(await call.upload.read());
      call.becomeStream();
      return respond(call, services, model, { verb, modelName: nameIn(call), body });
    });

  for (const path of modelPaths) {
    app.post(`${path}/infer`, inferRoute, infer);
    for (const verb of ['generate', 'generate_stream'] as const) {
      const route = described(generateSummaries[verb], v2GenerateReply, {
        body: v2GenerateRequest,
      });
      app.post(`${path}/${verb}`, route, generate(verb));
    }
  }
}

export async function answerInfer(
  call: Admitted,
  services: Services,
  chosen?: ServedModel,
): Promise<Buffer | undefined> {
  const { request, reply, upload } = call;
  const model = (chosen as RawModel | undefined) ?? requestedModel(services, request);
  const format = chooseFormat(reply, formats);
  const options = parseOptions(v2InferOptions, request.query as object);
  const body = await upload.read();
  const modelName = chosen?.name ?? nameIn(call);
  const given = { modelName, body, jsonLength: jsonLengthOf(call, body), format, options };
  return withReplyMemory(reply, (borrow) =>
    respond(call, services, model, { verb: 'infer', ...given, borrow }),
  );
}

async function respond(
  call: Admitted,
  { settings }: Services,
  model: RawModel,
  input: RawInput,
): Promise<Buffer | undefined> {
  const { reply, scope } = call;
  const [answer] = (await model.run([input], undefined, scope)).answers as [RawAnswer];
  if (answer.kind === 'file') return fileReply(reply, { ...answer, name: answer.output });
  if (answer.kind === 'events') {
    const stream = { items: answer.events, framing };
    return void (await sendStream(call, settings.limits, stream));
  }
  if (answer.jsonLength === undefined) reply.type('application/json');
  else reply.type('application/octet-stream').header(jsonLengthHeader, answer.jsonLength);
  // Fastify does not see bytes in a Buffer over shared memory, and would write it as an object.
  reply.serializer((bytes) => bytes);
  return answer.bytes;
}

function nameIn({ request }: Admitted): string {
  return (request.params as ModelParams).name;
}

function jsonLengthOf({ request }: Admitted, body: Buffer): number | undefined {
  const given = request.headers[jsonLengthHeader];
  if (given === undefined) return undefined;
  if (/^\d+$/.test(String(given)) && Number(given) <= body.length) return Number(given);
  throw new ConchError(
    'invalid_request',
    `Inference-Header-Content-Length: expected 0 to ${body.length}, the body's length, but got ${quote(given)}.`,
  );
}
