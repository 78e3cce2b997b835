import { expect, test } from 'vitest';
import { bothWays, chat, errorOf, script } from './stage.ts';

const parameters = {
  type: 'object',
  properties: { city: { type: 'string', pattern: '^x' }, days: { $ref: '#/$defs/days' } },
  required: ['city'],
  additionalProperties: false,
  $defs: { days: { type: 'integer' } },
};
const tool = (name, more) => ({ type: 'function', function: { name, parameters, ...more } });
const tools = [tool('weather')];
const json = '{"city": "12", "days": 3}';
const hermes = (given = json) =>
  `<tool_call>{"name": "weather", "arguments": ${given}}</tool_call>`;
const special = (token) => ({ special: token });
const quote = special('<|"|>');

export function toolCalls() {
  test.each([
    ['llama', [special('<|python_tag|>'), `{"name": "weather", "parameters": ${json}}`]],
    ['mistral', [special('[TOOL_CALLS]'), 'weather', special('[ARGS]'), json]],
    [
      'qwen3.5',
      [
        'Hm.</think>\n\n<tool_call>\n<function=weather>\n<parameter=city>\n12\n</parameter>\n',
        '<parameter=days>\n3\n</parameter>\n</function>\n</tool_call>',
      ],
    ],
    [
      'glm',
      [
        '<tool_call>weather\n<arg_key>city</arg_key>\n<arg_value>12</arg_value>\n',
        '<arg_key>days</arg_key>\n<arg_value>3</arg_value>\n</tool_call>',
      ],
    ],
    [
      'gemma',
      [
        ...[special('<|tool_call>'), 'call:weather{city:', quote, '12', quote, ',days:3}'],
        ...[special('<tool_call|>'), special('<|tool_response>')],
      ],
    ],
    [
      'gpt-oss',
      [special('<|channel|>'), 'commentary to=functions.weather ', special('<|message|>'), json],
    ],
    ['olmo-hermes', [hermes()]],
  ])('%s calls a tool, and takes the call back with its result', async (model, steps) => {
    const { messages } = script(...steps);
    const { message, finish_reason } = await bothWays({ model, messages, tools });
    const [{ id, function: call }, ...others] = message.tool_calls;
    expect([finish_reason, message.content, others]).toEqual(['tool_calls', null, []]);
    expect([call.name, JSON.parse(call.arguments)]).toEqual(['weather', JSON.parse(json)]);
    expect(id).toMatch(model === 'mistral' ? /^[a-z\d]{9}$/i : /^call_/);

    const result = { role: 'tool', tool_call_id: id, content: 'minus three' };
    const next = script('');
    await chat({ model, tools, messages: [...next.messages, message, result] });
    expect(next.inputs().text_input[0]).toContain('minus three');
  });

  test.each(['vllm', 'thinker'])('a call that %s only considered is none', async (model) => {
    const ask = (text) => bothWays({ model, tools, messages: script(text).messages });
    const rejected = await ask(`<think>Maybe ${hermes()} No.</think>Which city?`);
    expect([rejected.finish_reason, rejected.message.tool_calls]).toEqual(['stop', undefined]);
    const made = await ask(`<think>I could write ${hermes('{}')}</think>${hermes()}`);
    expect(made.message.tool_calls).toMatchObject([{ function: { arguments: json } }]);
  });

  test('nor is one in thinking that the prompt opened, when that stays in the content', async () => {
    const text = '<tool_call><function=weather></function></tool_call></think>No.';
    const body = { model: 'qwen3.5-inline', tools, messages: script(text).messages };
    expect((await bothWays(body)).message).toEqual({
      role: 'assistant',
      content: text,
      refusal: null,
    });
  });

  test.each([
    ['olmo', 'no format that Conch reads'],
    ['gemma-trt', 'TensorRT-LLM drops those'],
  ])('%s refuses auto, and still makes a forced call', async (model, why) => {
    const { messages } = script(`{"name": "weather", "arguments": ${json}}`);
    expect(await errorOf({ model, messages, tools })).toMatchObject({
      status: 400,
      param: 'tool_choice',
      message: expect.stringContaining(why),
    });
    const forced = await bothWays({ model, messages, tools, tool_choice: 'required' });
    expect(forced.finish_reason).toBe('tool_calls');
  });

  test('with response_format, the model either calls or answers', async () => {
    const schema = { type: 'object', properties: { name: { type: 'string' } } };
    const body = { tools, response_format: { type: 'json_schema', json_schema: { schema } } };
    const [calling, answering] = [
      script(`{"name": "weather", "arguments": ${json}}`),
      script('{"name":', ' "Oslo"}'),
    ];
    expect((await bothWays({ ...body, messages: calling.messages })).finish_reason).toBe(
      'tool_calls',
    );
    const { message } = await bothWays({ ...body, messages: answering.messages });
    expect(message.content).toBe('{"name": "Oslo"}');
    expect(JSON.parse(answering.sampling().structured_outputs).json.anyOf).toMatchObject([
      { properties: { name: { enum: ['weather'] } } },
      schema,
    ]);
  });

  test('allowed_tools shows the model only those', async () => {
    const { messages, inputs } = script('a');
    const allowed_tools = {
      mode: 'auto',
      tools: [{ type: 'function', function: { name: 'tide' } }],
    };
    const tool_choice = { type: 'allowed_tools', allowed_tools };
    await chat({ messages, tools: [...tools, tool('tide')], tool_choice });
    expect(inputs().text_input[0].match(/weather|tide/g)).toEqual(['tide']);
    const other = {
      messages: script(hermes()).messages,
      tools: [...tools, tool('tide')],
      tool_choice,
    };
    expect(await errorOf(other)).toMatchObject({
      status: 502,
      message: expect.stringContaining('not among allowed_tools'),
    });
  });

  test('a call to a strict function must fit its schema', async () => {
    const body = (given) => ({
      tools: [tool('weather', { strict: true })],
      messages: script(hermes(given)).messages,
    });
    const fitting = body('{"city": "Oslo", "days": 1234567890123456789}');
    expect((await bothWays(fitting)).finish_reason).toBe('tool_calls');
    expect(await errorOf(body('{"city": "Oslo", "days": "3"}'))).toMatchObject({
      status: 502,
      message: expect.stringContaining('arguments.days'),
    });
  });

  test('a strict schema whose check would not end is refused', async () => {
    const either = (at) => ({ anyOf: Array(2).fill({ $ref: `#/$defs/${at + 1}` }) });
    const $defs = { ...Array.from({ length: 40 }, (_, at) => either(at)), 40: { type: 'null' } };
    for (const parameters of [{ $ref: '#' }, { $ref: '#/$defs/0', $defs }]) {
      const tools = [tool('weather', { strict: true, parameters })];
      const { messages } = script(hermes());
      expect(await errorOf({ tools, messages })).toMatchObject({ status: 400, param: 'tools' });
    }
  });

  test("a schema's numbers reach the prompt as they were written", async () => {
    const { messages, inputs } = script('a');
    const given = [tool('weather', { parameters: { default: 'FLOAT' } })];
    const body = JSON.stringify({ model: 'vllm', messages, tools: given });
    await chat({}, { body: body.replace('"FLOAT"', '[1.0, 1234567890123456789]') });
    expect(inputs().text_input[0]).toContain('{"default": [1.0, 1234567890123456789]}');
  });
}
