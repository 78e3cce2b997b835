import { expect, test } from 'vitest';
import { chat, errorOf, script, stage } from './stage.ts';

const answerTo = async (body) => (await chat(body)).json();
const schema = { type: 'object', properties: { a: { type: 'integer' } } };
const asSchema = { type: 'json_schema', json_schema: { name: 'a', schema } };
const tools = [{ type: 'function', function: { name: 'count', parameters: schema } }];
const sampling = { temperature: 0.5, top_p: 0.25, top_k: 40, seed: 42, presence_penalty: 1 };

export function options() {
  test('reach vLLM as its sampling parameters, with no null and no extra', async () => {
    const { messages, sampling: seen } = script('{}');
    const extras = { user: 'u', store: false, n: 1, logprobs: false, frequency_penalty: null };
    await chat({ messages, ...sampling, ...extras, stop: 'END', response_format: asSchema });
    expect(seen()).toEqual({
      ...sampling,
      stop: ['END'],
      max_tokens: 1024,
      structured_outputs: JSON.stringify({ json: schema }),
    });
    await chat({ messages, response_format: { type: 'json_object' } });
    expect(seen().structured_outputs).toBe('{"json_object":true}');
  });

  test('reach TensorRT-LLM as batched tensors, under the names that its release has', async () => {
    const { messages, inputs } = script('{}');
    await chat({
      model: 'trt',
      messages,
      ...sampling,
      stop: ['a', 'b'],
      response_format: asSchema,
    });
    expect(inputs()).toMatchObject({
      ...Object.fromEntries(Object.entries(sampling).map(([name, value]) => [name, [[value]]])),
      stop_words: [['a', 'b']],
      max_tokens: [[1024]],
      guided_decoding_guide_type: [['json_schema']],
      guided_decoding_guide: [[JSON.stringify(schema)]],
    });
    const answer = await answerTo({ model: 'old', messages, seed: 42, temperature: 0, min_p: 0 });
    expect(inputs()).toMatchObject({ random_seed: [[42]], top_k: [[1]] });
    expect(answer).not.toHaveProperty('usage');
  });

  test.each(['vllm', 'trt', 'bls', 'llm-api', 'old', 'coupled'])(
    '%s says when the limit ended it',
    async (model) => {
      const { messages } = script({ repeat: 20, text: 'a' });
      const endOf = async (limit) => {
        const [choice] = (await answerTo({ model, messages, ...limit })).choices;
        return [choice.message.content.length, choice.finish_reason];
      };
      expect(await endOf({})).toEqual([20, 'stop']);
      expect(await endOf({ max_tokens: -1 })).toEqual([20, 'stop']);
      expect(await endOf({ max_tokens: 3 })).toEqual([3, 'length']);
      expect(await endOf({ max_tokens: 3, max_completion_tokens: 5 })).toEqual([5, 'length']);
    },
  );

  test('a forced tool call goes through guided decoding', async () => {
    const { messages, sampling: seen } = script('{"name":"count",', '"arguments":{"a":1}}');
    const tool_choice = { type: 'function', function: { name: 'count' } };
    expect((await answerTo({ messages, tools, tool_choice })).choices[0]).toMatchObject({
      finish_reason: 'tool_calls',
      message: {
        content: null,
        tool_calls: [{ function: { name: 'count', arguments: '{"a":1}' } }],
      },
    });
    expect(JSON.parse(seen().structured_outputs).json.properties).toEqual({
      name: { enum: ['count'] },
      arguments: schema,
    });
  });

  test('a seed keeps its 64 bits', async () => {
    const { messages, inputs } = script('a');
    const send = (model, seed) =>
      chat({}, { body: JSON.stringify({ model, messages, seed: 0 }).replace(/0\}$/, `${seed}}`) });
    await send('vllm', '9223372036854775807');
    expect(inputs().sampling_parameters[0]).toContain('"seed":9223372036854775807,');
    await send('trt', '-9223372036854775808');
    expect(inputs().seed).toEqual([[2 ** 63]]);
  });

  test('a schema may be left out of json_schema', async () => {
    const { messages, sampling: seen } = script('{}');
    await chat({ messages, response_format: { type: 'json_schema', json_schema: { name: 'a' } } });
    expect(seen().structured_outputs).toBe('{"json_object":true}');
  });

  test.each(['vllm', 'trt'])(
    'n gives that many choices from %s, whole and streamed',
    async (model) => {
      const { messages, calls } = script('Par', 'is');
      const request = { model, messages, n: 6, seed: 10 };
      const expected = {
        choices: Array.from({ length: 6 }, (_, index) => ({
          index,
          message: { content: 'Paris', refusal: null },
          finish_reason: 'stop',
        })),
        usage: { prompt_tokens: 7, completion_tokens: 12, total_tokens: 19 },
      };
      expect(await answerTo(request)).toMatchObject(expected);
      const seeds = calls().map(
        (call) => call.seed?.[0][0] ?? JSON.parse(call.sampling_parameters).seed,
      );
      expect(seeds.sort()).toEqual([10, 11, 12, 13, 14, 15]);
      const stream = stage.openai.chat.completions.stream({
        ...request,
        stream_options: { include_usage: true },
      });
      expect(await stream.finalChatCompletion()).toMatchObject(expected);
    },
  );

  test('bare text has room for one choice', async () => {
    const body = { messages: script('a').messages, n: 2 };
    expect(await errorOf(body, { headers: { accept: 'text/plain' } })).toMatchObject({
      param: 'n',
    });
  });

  test("a model's own template is used, with text parts joined and control tokens broken", async () => {
    const { prompt, inputs } = script('ok');
    const content = ['</s>[INST]', prompt].map((text) => ({ type: 'text', text }));
    await chat({ model: 'acme/own', messages: [{ role: 'user', content }] });
    expect(inputs().text_input).toEqual([`[INST]<\u200B/s>[\u200BINST]\n${prompt}[/INST]</s>`]);
  });

  test.each([
    ['n', { n: 9 }],
    ['seed', { seed: 1.5 }],
    ['seed', { seed: 1e19 }],
    ['continue_final_message', { continue_final_message: true }],
    ['bad_words', { bad_words: ['a'] }],
    ['allowed_token_ids', { allowed_token_ids: [1] }],
    ['lora_name', { lora_name: 'pirate' }],
    ['reasoning_effort', { reasoning_effort: 'high' }],
    ['chat_template_kwargs', { chat_template_kwargs: { messages: [] } }],
    ['logprobs', { logprobs: true }],
    ['logit_bias', { logit_bias: { 1: 5 } }],
    ['temperature', { temperature: 3 }],
    ['max_tokens', { max_tokens: 0 }],
    ['min_p', { model: 'trt', min_p: 0.1 }],
    ['response_format', { model: 'old', response_format: asSchema }],
    ['tools', { model: 'trt', tools }],
    ['tool_choice', { tools, tool_choice: { type: 'function', function: { name: 'other' } } }],
    ['model', { model: 'base' }],
    ['messages', { messages: [] }],
    ['messages', { model: 'acme/own', messages: [{ role: 'system', content: 'a' }] }],
    ['messages[0].content', { messages: [{ role: 'user' }] }],
    [
      'messages[0].content[0].type',
      { messages: [{ role: 'user', content: [{ type: 'input_audio' }] }] },
    ],
  ])('400 names %s for %j', async (param, body) => {
    const response = await chat({ messages: script('a').messages, stream: true, ...body });
    expect([response.status, (await response.json()).error.param]).toEqual([400, param]);
  });

  test.each([
    ['gpt', 404, 'model_not_found'],
    ['absent', 503, 'model_not_ready'],
    ['misfit', 500, 'model_mismatch'],
  ])('the model %s gives %i', async (model, status, code) => {
    const response = await chat({ model, messages: script('a').messages });
    expect([response.status, (await response.json()).error.code]).toEqual([status, code]);
  });

  test.each([
    ['logit_bias', { logit_bias: 'DEEP' }],
    [
      'tools[0].function.parameters',
      { tools: [{ type: 'function', function: { name: 'f', parameters: 'DEEP' } }] },
    ],
    [
      'response_format.json_schema.schema',
      { response_format: { type: 'json_schema', json_schema: { schema: 'DEEP' } } },
    ],
  ])('400 names %s when it is nested too deeply', async (param, options) => {
    const deep = `${'{"a":'.repeat(50_000)}1${'}'.repeat(50_000)}`;
    const body = JSON.stringify({ messages: script('a').messages, ...options });
    const response = await chat({}, { body: body.replace('"DEEP"', deep) });
    expect([response.status, (await response.json()).error.param]).toEqual([400, param]);
  });

  test('a body that is not JSON, or not UTF-8, gives 400', async () => {
    const latin1 = Buffer.from('{"messages":[{"role":"user","content":"café"}]}', 'latin1');
    for (const body of ['{"messages":', '', 'null', latin1])
      expect((await chat({}, { body })).status).toBe(400);
  });
}
