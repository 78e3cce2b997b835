// The demo's text models, through the stock OpenAI client.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { startConch } from '@conch/testkit';
import OpenAI from 'openai';
import { afterAll, beforeAll, expect, test } from 'vitest';

let conch;
let openai: OpenAI;
beforeAll(async () => {
  conch = await startConch();
  openai = new OpenAI({ baseURL: `${conch.url}/v1`, apiKey: 'unused', maxRetries: 0 });
});
afterAll(() => conch?.stop());

const asking = (content: string) => ({
  model: 'smollm2',
  temperature: 0,
  messages: [{ role: 'user' as const, content }],
});
const capital = asking('What is the capital of France?');

test('knows the capital of France, whole and streamed', async () => {
  const whole = await openai.chat.completions.create(capital);
  const [{ message, finish_reason }] = whole.choices;
  expect(message.content).toContain('Paris');
  expect(finish_reason).toBe('stop');
  const streamed = await openai.chat.completions.stream(capital).finalChatCompletion();
  expect(streamed.choices[0].message.content).toBe(message.content);
});

test('reports the token limit as the reason, with the counts', async () => {
  const request = { model: 'smollm2', prompt: '1, 2, 3,', temperature: 0, max_tokens: 3 };
  expect(await openai.completions.create(request)).toMatchObject({
    choices: [{ text: ' 4,', finish_reason: 'length' }],
    usage: { prompt_tokens: 8, completion_tokens: 3 },
  });
});

test('gives valid JSON in JSON mode, and follows a schema', async () => {
  const answer = async (response_format) => {
    const request = { ...asking('Give the capital of France as JSON.'), response_format };
    return JSON.parse((await openai.chat.completions.create(request)).choices[0].message.content);
  };
  expect(Object.keys(await answer({ type: 'json_object' }))).not.toEqual([]);
  const schema = {
    type: 'object',
    properties: { capital: { type: 'string' } },
    required: ['capital'],
  };
  expect(await answer({ type: 'json_schema', json_schema: { name: 'city', schema } })).toEqual({
    capital: 'Paris',
  });
});

test("a forced call follows its own tool's definitions, though another has the same names", async () => {
  const tools = ['left', 'right'].map((name) => ({
    type: 'function' as const,
    function: {
      name,
      parameters: {
        type: 'object',
        properties: { side: { $ref: '#/$defs/Side' } },
        required: ['side'],
        $defs: { Side: { const: name } },
      },
    },
  }));
  for (const order of [tools, tools.toReversed()]) {
    const request = { ...asking('Go left.'), tools: order, tool_choice: 'required' as const };
    const [call] = (await openai.chat.completions.create(request)).choices[0].message.tool_calls;
    expect(JSON.parse(call.function.arguments)).toEqual({ side: call.function.name });
  }
});

test("takes /v2's generate parameters as sampling options, as the vLLM backend does", async () => {
  const generate = async (parameters: object) => {
    const body = JSON.stringify({ text_input: '1, 2, 3,', parameters });
    return (
      await fetch(`${conch.url}/v2/models/smollm2/generate`, { method: 'POST', body })
    ).json();
  };
  expect((await generate({ max_tokens: 3, temperature: 0 })).text_output).toBe('1, 2, 3, 4,');
  expect((await generate({ max_token: 3 })).error).toContain('"max_token"');
});

test('answers 400 to a prompt past the context, and to a schema that it cannot follow', async () => {
  const refusal = (text: string) => ({ status: 400, message: expect.stringContaining(text) });
  await expect(openai.chat.completions.create(asking(' a'.repeat(5000)))).rejects.toMatchObject(
    refusal('4096 tokens'),
  );
  const json_schema = { name: 'code', schema: { type: 'string', pattern: '^a' } };
  await expect(
    openai.chat.completions.create({
      ...capital,
      response_format: { type: 'json_schema', json_schema },
    }),
  ).rejects.toMatchObject(refusal('"pattern"'));
});

test("gives MiniLM's cosines, and refuses a text of more than 256 tokens", async () => {
  const input = [
    'The weather is lovely today.',
    "It's so sunny outside!",
    'He drove to the stadium.',
  ];
  const { data } = await openai.embeddings.create({ model: 'minilm', input });
  const cosine = (a: number, b: number) =>
    data[a].embedding.reduce((sum, value, i) => sum + value * data[b].embedding[i], 0);
  expect(Math.abs(cosine(0, 1) - 0.668)).toBeLessThan(0.01);
  expect(Math.abs(cosine(0, 2) - 0.106)).toBeLessThan(0.01);
  expect(Math.abs(cosine(1, 2) - 0.14)).toBeLessThan(0.01);
  await expect(
    openai.embeddings.create({ model: 'minilm', input: 'a '.repeat(300) }),
  ).rejects.toMatchObject({ status: 400, message: expect.stringContaining('256') });
});

test('the curl lines printed at start chat and embed', async () => {
  await expect.poll(() => conch.stderr(), { timeout: 20_000 }).toContain('/v1/embeddings');
  const run = async (route: string) => {
    const line = conch
      .stderr()
      .split('\n')
      .find((line) => line.includes(route));
    return (await promisify(execFile)('sh', ['-c', line])).stdout;
  };
  expect(await run('/v1/chat/completions')).toMatch(/^[^{]*Paris/);
  expect(JSON.parse(await run('/v1/embeddings')).data[0].embedding).toHaveLength(384);
});
