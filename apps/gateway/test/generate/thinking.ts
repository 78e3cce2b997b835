import { expect, test } from 'vitest';
import { bothWays, chat, errorOf, gate, reading, script, stage } from './stage.ts';

const messageOf = async (body) => (await bothWays(body)).message;
const special = (token) => ({ special: token });

export function thinking() {
  test.each([
    ['thinker', ['<thi', 'nk>\nHm', '.\n</think', '>\n\nParis']],
    ['qwen3.5', ['Hm.', '\n</think>', '\n\n', 'Paris']],
    ['mistral', [special('[THINK]'), 'Hm.', special('[/THINK]'), 'Paris']],
    ['gemma', [special('<|channel>'), 'thought\nHm.\n', special('<channel|>'), 'Paris']],
    [
      'gpt-oss',
      [
        ...[special('<|channel|>'), 'analysis', special('<|message|>'), 'Hm.', special('<|end|>')],
        ...[special('<|start|>'), 'assistant', special('<|channel|>'), 'final'],
        ...[special('<|message|>'), 'Paris'],
      ],
    ],
  ])('%s gives it in reasoning_content', async (model, steps) => {
    const chat_template_kwargs = { enable_thinking: true };
    const { messages } = script(...steps);
    expect(await messageOf({ model, messages, chat_template_kwargs })).toEqual({
      role: 'assistant',
      reasoning_content: 'Hm.',
      content: 'Paris',
      refusal: null,
    });
  });

  test('it is streamed as it comes', async () => {
    const rest = gate();
    const { messages } = script('Hm', rest.step, '</think>Paris');
    const body = reading(await chat({ model: 'qwen3.5', messages, stream: true }));
    await body.until('"reasoning_content":"Hm"');
    rest.open();
    expect(await body.toEnd()).toContain('"content":"Paris"');
  });

  test('it stays in the text without the setting, and in completions', async () => {
    const text = '<think>\nHm.\n</think>\n\nParis';
    const { messages, prompt } = script(text);
    const message = await messageOf({ messages });
    expect(message).toEqual({ role: 'assistant', content: text, refusal: null });
    const { choices } = await stage.openai.completions.create({ model: 'thinker', prompt });
    expect(choices[0].text).toBe(text);
  });

  test.each([
    ['qwen3.5', { reasoning_effort: 'none' }],
    ['qwen3.5', { chat_template_kwargs: { enable_thinking: false } }],
    ['r1', { reasoning_effort: 'none' }],
  ])('%s does none with %j', async (model, options) => {
    const { messages, inputs } = script('Paris');
    expect(await messageOf({ model, messages, ...options })).toMatchObject({ content: 'Paris' });
    expect(inputs().text_input[0]).toMatch(/<think>\n\n<\/think>\n\n$/);
  });

  test('a level of effort and past thinking reach the template', async () => {
    const { messages, inputs } = script('');
    await chat({ model: 'gpt-oss', messages, reasoning_effort: 'high' });
    expect(inputs().text_input[0]).toContain('Reasoning: high');
    const past = { role: 'assistant', content: 'Paris', reasoning_content: 'Hm.' };
    await chat({ model: 'qwen3.5', messages: [...messages, past] });
    expect(inputs().text_input[0]).toContain('<think>\nHm.\n</think>\n\nParis');
  });

  test.each([
    ['qwen3.5', ['{"a": 1}']],
    ['qwen3.5', ['Hm.</think>', '{"a": 1}']],
    ['gpt-oss', ['{"a": 1}']],
  ])('guided JSON from %s is the content of %j', async (model, steps) => {
    const body = { model, messages: script(...steps).messages };
    const { content } = await messageOf({ ...body, response_format: { type: 'json_object' } });
    expect(content).toBe('{"a": 1}');
  });

  test('thinking whose markers TensorRT-LLM drops is refused', async () => {
    const body = { model: 'gemma-trt', messages: script('a').messages };
    expect((await chat(body)).status).toBe(200);
    const error = await errorOf({ ...body, chat_template_kwargs: { enable_thinking: true } });
    expect(error).toMatchObject({ status: 400, message: expect.stringContaining('drops those') });
  });
}
