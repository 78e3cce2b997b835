import sharp from 'sharp';
import { expect, test } from 'vitest';
import { chat, eventsOf, forever, gate, reading, script } from '../generate/stage.ts';
import { call, errorOf, eventsFor, post, promptOf, respond, tools } from './helpers.ts';

const image = (image_url) => ({ type: 'input_image', image_url });
const user = (...content) => ({ role: 'user', content });
const withoutIds = (items) => items.map(({ id, call_id, ...rest }) => rest);

export function translation() {
  test('the model is asked exactly what chat would ask it', async () => {
    const { prompt, calls } = script('Done');
    const png = await sharp({ create: { width: 2, height: 2, channels: 3, background: 'red' } })
      .png()
      .toBuffer();
    const url = `data:image/png;base64,${png.toString('base64')}`;
    const made = ['Oslo', 'Rome'].map((id) => ({ id, arguments: `{"city":"${id}"}` }));
    const { type, ...weather } = tools[0];
    const common = { model: 'qwen3.5', temperature: 0.5, top_p: 0.9, seed: 4, stop: ['x'] };
    await respond({
      ...common,
      max_output_tokens: 9,
      instructions: 'Be brief.',
      tools,
      input: [
        { type: 'message', role: 'developer', content: 'Be kind.' },
        user({ type: 'input_text', text: 'Where?' }, image(url)),
        { type: 'reasoning', id: 'rs_1', summary: [{ type: 'summary_text', text: 'Hm.' }] },
        { id: 'msg_1', role: 'assistant', content: [{ type: 'output_text', text: 'Wait.' }] },
        ...made.map(({ id, ...rest }) => ({
          type: 'function_call',
          call_id: id,
          name: 'weather',
          ...rest,
        })),
        { type: 'function_call_output', call_id: 'Oslo', output: 'Cold' },
        {
          type: 'function_call_output',
          call_id: 'Rome',
          output: [{ type: 'input_text', text: prompt }],
        },
      ],
    });
    await chat({
      ...common,
      max_tokens: 9,
      tools: [{ type, function: weather }],
      messages: [
        { role: 'system', content: 'Be brief.' },
        { role: 'developer', content: 'Be kind.' },
        user({ type: 'text', text: 'Where?' }, { type: 'image_url', image_url: { url } }),
        {
          role: 'assistant',
          reasoning_content: 'Hm.',
          content: 'Wait.',
          tool_calls: made.map(({ id, ...rest }) => ({
            id,
            function: { name: 'weather', ...rest },
          })),
        },
        { role: 'tool', tool_call_id: 'Oslo', content: 'Cold' },
        { role: 'tool', tool_call_id: 'Rome', content: prompt },
      ],
    });
    const [ours, chats] = calls();
    expect(ours).toEqual(chats);
    expect(ours.image).toHaveLength(1);
    expect(ours.text_input[0]).toContain('Hm.');
  });

  test('numbers reach the model as they were written', async () => {
    const said = script('Done');
    const tool = '{"type":"function","name":"f","parameters":{"type":"object","default":1.0}}';
    const input = JSON.stringify(said.prompt);
    await respond(`{"model":"vllm","seed":9007199254740993,"tools":[${tool}],"input":${input}}`);
    expect(promptOf(said)).toContain('"default": 1.0');
    expect(said.inputs().sampling_parameters[0]).toContain('9007199254740993');
  });

  test.each([
    { type: 'function', name: 'weather' },
    { type: 'allowed_tools', mode: 'required', tools: [{ type: 'function', name: 'weather' }] },
  ])('tool_choice $type forces a call', async (tool_choice) => {
    const said = script('{"name": "weather", "arguments": {"city": "Oslo"}}');
    const both = [...tools, { type: 'function', name: 'time' }];
    const { output } = await respond({ input: said.prompt, tools: both, tool_choice });
    expect(output).toMatchObject([{ type: 'function_call', name: 'weather' }]);
    expect(said.inputs().sampling_parameters[0]).toContain('weather');
    expect(said.inputs().sampling_parameters[0]).not.toContain('time');
  });

  test('a schema guides the answer', async () => {
    const said = script('{}');
    const format = { type: 'json_schema', name: 'a', schema: { type: 'object', title: 'Shell' } };
    await respond({ input: said.prompt, text: { format } });
    expect(said.inputs().sampling_parameters[0]).toContain('Shell');
  });

  test.each([
    ['gpt-oss', 'high', /Reasoning: high/],
    ['qwen3.5', 'high', /<think>\n$/],
    ['qwen3.5', 'none', /<\/think>\n\n$/],
  ])('%s is given the effort %s', async (model, effort, prompt) => {
    const said = script('Done');
    await respond({ model, input: said.prompt, reasoning: { effort } });
    expect(promptOf(said)).toMatch(prompt);
  });

  test('what clients send unasked is accepted, and options come back', async () => {
    const echoed = { instructions: 'Hi', metadata: { a: 'b' }, temperature: 0, store: false };
    const reply = await respond({
      ...echoed,
      input: script('Done').prompt,
      include: ['reasoning.encrypted_content'],
      reasoning: { effort: 'medium', summary: 'auto' },
      text: { verbosity: 'low' },
      truncation: 'auto',
      prompt_cache_key: 'a',
      client_metadata: {},
      stream_options: { include_obfuscation: false },
      user: 'a',
      tools: [],
      background: false,
      conversation: null,
      prompt: null,
      previous_response_id: null,
    });
    expect(reply).toMatchObject({ ...echoed, tool_choice: 'auto', status: 'completed' });
    expect(reply.output[0].content[0].text).toBe('Done');
  });

  test.each([
    ['background', { background: true }],
    ['conversation', { conversation: 'conv_1' }],
    ['prompt', { prompt: { id: 'pmpt_1' } }],
    ['top_logprobs', { top_logprobs: 2 }],
    ['include[0]', { include: ['message.output_text.logprobs'] }],
    ['max_tokens', { max_tokens: 5 }],
    ['tools[0].type', { tools: [{ type: 'web_search' }] }],
    ['tool_choice.type', { tool_choice: { type: 'web_search' } }],
    ['input', { input: [] }],
    ['input[0].type', { input: [{ type: 'computer_call' }] }],
    ['input[0].content[0].type', { input: [user({ type: 'input_file' })] }],
    ['input[0].content[0].file_id', { input: [user({ type: 'input_image', file_id: 'a' })] }],
    ['input[0].call_id', { input: [{ type: 'function_call_output', call_id: 'a', output: '' }] }],
    ['input', { input: [user(image('data:image/png;base64,AAAA'))] }],
    [
      'input[0].content[0].image_url',
      { model: 'seeing', instructions: 'Hi', input: [user(image('http://127.0.0.1:1/a.png'))] },
    ],
    ['reasoning.effort', { model: 'gpt-oss', tools, reasoning: { effort: 'none' } }],
  ])('a 400 names %s', async (param, body) => {
    const error = await errorOf({ input: 'Hi', ...body });
    expect(error).toMatchObject({ status: 400, param });
    expect(error.message.split(': ')[0]).toBe(param);
  });
}

export function events() {
  test('each item is added, written and done in turn, and the whole reply is the same', async () => {
    const steps = ['<think>Hm.</think>', 'Wait.', call('Oslo'), '\n', call('Rome')];
    const body = { model: 'thinker', input: script(...steps).prompt, tools };
    const all = await eventsFor(body);
    const item = (...middle) => ['output_item.added', ...middle, 'output_item.done'];
    const written = (name) => [`${name}.delta`, `${name}.done`];
    const part = (name, text) => [`${name}.added`, ...written(text), `${name}.done`];
    const names = all.map(({ type }) => type.replace('response.', ''));
    expect(names.filter((name, at) => name !== names[at - 1])).toEqual([
      'created',
      'in_progress',
      ...item(...part('reasoning_summary_part', 'reasoning_summary_text')),
      ...item(...part('content_part', 'output_text')),
      ...item(...written('function_call_arguments')),
      ...item(...written('function_call_arguments')),
      'completed',
    ]);
    const { output } = all.at(-1).response;
    const deltasOf = ({ id }, index) =>
      all
        .filter((event) => event.item_id === id && event.output_index === index)
        .map(({ delta }) => delta ?? '')
        .join('');
    expect(output.map(deltasOf)).toEqual(['Hm.', 'Wait.', '{"city": "Oslo"}', '{"city": "Rome"}']);
    expect(withoutIds((await respond(body)).output)).toEqual(withoutIds(output));
  });

  test('an answer at its token limit is incomplete', async () => {
    const all = await eventsFor({ input: script('a', 'b', 'c').prompt, max_output_tokens: 2 });
    expect(all.at(-1)).toMatchObject({
      type: 'response.incomplete',
      response: {
        incomplete_details: { reason: 'max_output_tokens' },
        output: [{ status: 'incomplete', content: [{ text: 'ab' }] }],
      },
    });
  });

  test('an empty answer is an empty message', async () => {
    const { output } = await respond({ input: script().prompt });
    expect(output).toMatchObject([{ type: 'message', content: [{ text: '' }] }]);
  });

  test('a failure is an HTTP error before the first token, and two events after it', async () => {
    const fail = { fail: 'Out of memory' };
    expect(await errorOf({ input: script(fail).prompt, stream: true })).toMatchObject({
      status: 502,
    });
    const rest = gate();
    const body = reading(
      await post({ input: script('Par', rest.step, fail).prompt, stream: true }),
    );
    await body.until('"delta":"Par"');
    rest.open();
    const error = { code: 'backend_error', message: expect.stringContaining('Out of memory') };
    expect(eventsOf(await body.toEnd()).slice(-2)).toMatchObject([
      { type: 'error', ...error },
      { type: 'response.failed', response: { error, output: [{ status: 'incomplete' }] } },
    ]);
  });

  test('a caller that leaves stops the model, and may refer to what it got', async () => {
    const said = script('Once upon', forever);
    const leaving = new AbortController();
    const response = await post({ input: said.prompt, stream: true }, { signal: leaving.signal });
    const [id] = /msg_\w+/.exec(await reading(response).until('Once upon'));
    leaving.abort();
    await said.ended('cancelled');
    const next = script('Done');
    const input = [{ type: 'item_reference', id }, ...next.messages];
    await expect.poll(async () => (await post({ input })).status).toBe(200);
    expect(promptOf(next)).toContain('assistant\nOnce upon<|im_end|>');
  });
}
