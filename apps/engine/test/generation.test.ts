// SmolLM2 on the engine, held to the rules of Triton's streams and of its vLLM backend.
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { demoChatModel } from '@conch/assets';
import { ModelInferRequest, type ModelStreamInferResponse } from '@conch/backend/protocol';
import { startEngine } from '@conch/engine';
import { packStrings, unpackStrings } from '@conch/tensor';
import { temporaryFolder } from '@conch/testkit';
import { status } from '@grpc/grpc-js';
import { afterAll, beforeAll, expect, test } from 'vitest';
import {
  type Client,
  connect,
  expectFailure,
  type RawInput,
  type Request,
  rawRequest,
} from './client.ts';
import { engineWith } from './harness.ts';

let engine;
let client: Client;
beforeAll(async () => {
  const log = { debug() {}, info() {}, warn() {}, error() {} };
  engine = await startEngine({ models: { chat: await demoChatModel() }, log });
  client = connect(engine.address);
});
afterAll(() => {
  client?.grpc.close();
  return engine?.stop();
});

const ask = (text: string) => `<|im_start|>user\n${text}<|im_end|>\n<|im_start|>assistant\n`;
const counting = '1, 2, 3,';
const endless = { max_tokens: null, ignore_eos: true };
const streamed = {
  stream: true,
  return_finish_reason: true,
  return_num_input_tokens: true,
  return_num_output_tokens: true,
};

function request(prompt: string, sampling = {}, flags: Record<string, boolean> = streamed) {
  const text = (name: string, value: string): RawInput => ({
    name,
    datatype: 'BYTES',
    shape: [1],
    bytes: packStrings([value]),
  });
  return rawRequest(
    'chat',
    text('text_input', prompt),
    text('sampling_parameters', JSON.stringify({ temperature: 0, ...sampling })),
    ...Object.entries(flags).map(
      ([name, on]): RawInput => ({
        name,
        datatype: 'BOOL',
        shape: [1],
        bytes: Uint8Array.of(Number(on)),
      }),
    ),
  );
}

function read({ errorMessage, inferResponse }: ModelStreamInferResponse) {
  expect(errorMessage).toBe('');
  const { id, outputs, rawOutputContents, parameters } = inferResponse;
  const values = outputs.map(({ name, datatype }, index) => {
    const raw = Buffer.from(rawOutputContents[index]);
    return [name, datatype === 'BYTES' ? String(unpackStrings(raw)[0]) : raw.readUInt32LE()];
  });
  return { id, final: parameters.triton_final_response.boolParam, ...Object.fromEntries(values) };
}

async function generate(...args: Parameters<typeof request>) {
  const parts = (await client.stream([request(...args)])).map(read);
  const text = parts.map(({ text_output }) => text_output).join('');
  return { parts, text, reason: parts.at(-1).finish_reason };
}

/** Resolves once the engine has all the requests: a bad one goes last, and its refusal shows that. */
async function queue(requests: Request[]) {
  const call = client.grpc.modelStreamInfer().on('error', () => {});
  const responses: ModelStreamInferResponse[] = [];
  for (const each of [...requests, { ...request(''), id: 'bad' }])
    call.write(ModelInferRequest.fromPartial(each));
  await new Promise((refused) =>
    call.on('data', (response) =>
      response.inferResponse.id === 'bad' ? refused(response) : responses.push(response),
    ),
  );
  return { call, responses };
}

const guided = (json: object) => ({ structured_outputs: JSON.stringify({ json }), max_tokens: 80 });

test('declares itself decoupled, and refuses a unary call', async () => {
  const { config } = await client.rpc('modelConfig')({ name: 'chat', version: '' });
  expect(config).toMatchObject({ maxBatchSize: 0, modelTransactionPolicy: { decoupled: true } });
  expect(config.input.filter(({ optional }) => !optional)).toMatchObject([{ name: 'text_input' }]);
  await expectFailure(client.infer(request(counting)), status.UNIMPLEMENTED, 'decoupled');
});

test('streams a token a response, and only the last is final and has a reason', async () => {
  const { parts, text } = await generate(counting, { max_tokens: 3 });
  expect(text).toBe(' 4,');
  const each = { num_input_tokens: 8, num_output_tokens: 1 };
  expect(parts).toMatchObject([
    { ...each, final: false, finish_reason: 'None' },
    { ...each, final: false, finish_reason: 'None' },
    { ...each, final: true, finish_reason: 'length' },
  ]);
});

test('without flags, gives the prompt and 16 more tokens in one bare response', async () => {
  expect((await generate(counting, {}, {})).parts).toEqual([
    { id: '', final: true, text_output: `${counting} 4, 5, 6, 7, 8, ` },
  ]);
});

test("reads a template's special tokens, and ends at the model's own", async () => {
  const { text, reason } = await generate(ask('What is the capital of France?'), {
    max_tokens: 99,
  });
  expect(text).toMatch(/^[^<]*Paris[^<]*$/);
  expect(reason).toBe('stop');
  expect((await generate('<|im_start|>', { max_tokens: 1 })).parts[0].num_input_tokens).toBe(1);
});

test('ends before a stop string, and releases the start of one that never completes', async () => {
  expect(await generate(counting, { stop: [', 6'] })).toMatchObject({
    text: ' 4, 5',
    reason: 'stop',
  });
  expect(await generate(counting, { stop: ', 6', max_tokens: 4 })).toMatchObject({
    text: ' 4, ',
    reason: 'length',
  });
});

test('a seed repeats a sample, and without one samples differ', async () => {
  const sample = async (seed?: number) =>
    (await generate('Once', { temperature: 2, max_tokens: 8, seed })).text;
  const first = await sample(-7);
  expect(await sample(-7)).toBe(first);
  expect(await sample(8)).not.toBe(first);
  expect(await sample()).not.toBe(await sample());
});

test.for([{ top_k: 1 }, { top_p: 0.001 }, { min_p: 1 }])('%o leaves no choice', async (limit) => {
  expect((await generate(counting, { ...limit, temperature: 5, max_tokens: 3 })).text).toBe(' 4,');
});

test.for([{ frequency_penalty: 2 }, { repetition_penalty: 9 }])(
  '%o changes the answer',
  async (penalty) => {
    expect((await generate(counting, penalty)).text).not.toBe((await generate(counting)).text);
  },
);

test('never splits a character that takes several tokens', async () => {
  const { parts, text } = await generate(ask('Hi'), guided({ const: '🐚貝' }));
  expect(text).toBe('"🐚貝"');
  expect(parts.length).toBeGreaterThan(6);
});

test('follows a JSON schema', async () => {
  const { text, reason } = await generate(
    ask('Describe Paris in JSON.'),
    guided({
      type: 'object',
      properties: {
        'a "name"': { anyOf: [{ type: 'string', minLength: 2, maxLength: 6 }] },
        sizes: { type: 'array', items: { $ref: '#/$defs/size' }, minItems: 2, maxItems: 2 },
        note: { type: 'null' },
      },
      required: ['a "name"', 'sizes'],
      $defs: { size: { enum: [1, 'big'] } },
    }),
  );
  const size = expect.toBeOneOf([1, 'big']);
  expect({ note: null, ...JSON.parse(text) }).toEqual({
    'a "name"': expect.stringMatching(/^.{2,6}$/s),
    sizes: [size, size],
    note: null,
  });
  expect(reason).toBe('stop');
});

test.for([
  ['The prompt has 5000 tokens, which leaves no room', request(' a'.repeat(5000))],
  ['maximum model length of 4096 tokens', request('a'.repeat(1e6))],
  ['The prompt cannot be empty', request('')],
  ['Unrecognized key: "best_of"', request('a', { best_of: 2 })],
  ['top_p: Too big', request('a', { top_p: 2 })],
  ['Unrecognized key: "pattern"', request('a', guided({ type: 'string', pattern: 'x' }))],
  ['minimum: the engine cannot bound', request('a', guided({ type: 'integer', minimum: 1 }))],
  ['$ref "#/absent" is not within it', request('a', guided({ $ref: '#/absent' }))],
  ['is defined by itself', request('a', guided({ $ref: '#' }))],
  ['may not be false', request('a', {}, { stream: true, exclude_input_in_output: false })],
] as const)('fails with "%s"', async ([message, bad]) => {
  expect(await client.stream([bad])).toMatchObject([
    {
      errorMessage: expect.stringContaining(message),
      inferResponse: { parameters: { triton_final_response: { boolParam: true } } },
    },
  ]);
});

test('interleaves requests on one stream, and queues those beyond its sequences', async () => {
  const ids = [...'abcdef'];
  const requests = ids.map((id) => ({ ...request(counting, { max_tokens: 6 }), id }));
  // The sequences are kept busy until all six wait, so that none can end before another arrives.
  const busy = await queue(Array(4).fill(request(counting, endless)));
  const { call, responses } = await queue(requests);
  busy.call.cancel();
  await once(call.end(), 'end');
  const parts = responses.map(read);
  const beforeFirstEnd = parts.slice(
    0,
    parts.findIndex(({ final }) => final),
  );
  expect(new Set(beforeFirstEnd.map(({ id }) => id))).toEqual(new Set('abcd'));
  for (const id of ids) {
    const own = parts.filter((part) => part.id === id);
    expect(own.map(({ text_output }) => text_output).join('')).toBe(' 4, 5,');
  }
});

test("gives no sequence another's token when their prompts differ in length", async () => {
  const nextToken = {
    '1, 2, 3, ': '4',
    'The United States of': ' America',
    'Once upon a': ' time',
  };
  const requests = Object.keys(nextToken).map((id) => ({ ...request(id, { max_tokens: 1 }), id }));
  for (let round = 0; round < 30; round++) {
    const parts = (await client.stream([...requests, ...requests])).map(read);
    expect(parts).toHaveLength(6);
    for (const { id, text_output } of parts) expect(text_output).toBe(nextToken[id]);
  }
});

test("cancelling frees a sequence or a place in the queue, and nobody else's", async () => {
  const open = () => {
    const call = client.grpc.modelStreamInfer();
    call.on('data', () => {}).on('error', () => {});
    call.write(ModelInferRequest.fromPartial(request(counting, endless)));
    return call;
  };
  const running = [open(), open(), open(), open()];
  await Promise.all(running.map((call) => once(call, 'data')));
  const queued = open();
  const waiting = generate(counting, { max_tokens: 3 });
  expect(await client.rpc('serverLive')({})).toEqual({ live: true });

  queued.cancel();
  running.pop().cancel();
  expect((await waiting).text).toBe(' 4,');
  for (const call of running) {
    expect(read((await once(call, 'data'))[0]).final).toBe(false);
    call.cancel();
  }
});

test('a file that is not GGUF is reported, at the start or on demand', async () => {
  const file = join(temporaryFolder('models'), 'broken.gguf');
  writeFileSync(file, 'not a model');
  const { engine, logged } = await engineWith({ broken: file, chat: { onDemand: file } });
  expect(logged).toEqual([expect.stringMatching(/"broken" did not load: .*GGUF/)]);
  const other = connect(engine.address);
  expect(await other.stream([request('a')])).toMatchObject([
    { errorMessage: expect.stringContaining('GGUF') },
  ]);
  other.grpc.close();
});
