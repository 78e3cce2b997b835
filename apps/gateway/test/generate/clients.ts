import { createOpenAI } from '@ai-sdk/openai';
import { ChatOpenAI, OpenAI as LangChainCompletions } from '@langchain/openai';
import { generateText, streamText, tool } from 'ai';
import { beforeAll, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { script, stage } from './stage.ts';

const usage = { prompt_tokens: 7, completion_tokens: 2, total_tokens: 9 };
const city = z.object({ city: z.string() });
const tools = [
  { type: 'function', function: { name: 'weather', parameters: z.toJSONSchema(city) } },
];
const call = (name) => [
  '<tool',
  '_call>\n{"name": "weather", "argu',
  `ments": {"city": "${name}"}}\n</tool_`,
  'call>',
];
const baseURL = () => `${stage.conch.url}/v1`;

async function all(iterable) {
  const items = [];
  for await (const item of await iterable) items.push(item);
  return items;
}

export function stockClients() {
  beforeAll(() => {
    for (const prefix of ['LANGSMITH', 'LANGCHAIN']) {
      vi.stubEnv(`${prefix}_TRACING`, undefined);
      vi.stubEnv(`${prefix}_TRACING_V2`, undefined);
    }
  });

  test.each(['vllm', 'trt', 'coupled'])(
    'openai gets chat and completions from %s',
    async (model) => {
      const { chat, completions } = stage.openai;
      const { messages, prompt } = script('Par', 'is');
      const answer = {
        model,
        usage,
        choices: [{ message: { role: 'assistant', content: 'Paris' }, finish_reason: 'stop' }],
      };
      expect(await chat.completions.create({ model, messages })).toMatchObject(answer);
      const helper = chat.completions.stream({
        model,
        messages,
        stream_options: { include_usage: true },
      });
      expect(await helper.finalChatCompletion()).toMatchObject(answer);
      const chunks = await all(chat.completions.create({ model, messages, stream: true }));
      expect(chunks.map(({ choices }) => choices[0].delta.content ?? '').join('')).toBe('Paris');

      expect(await completions.create({ model, prompt, echo: true })).toMatchObject({
        object: 'text_completion',
        choices: [{ text: `${prompt}Paris` }],
        usage,
      });
      const pieces = await all(completions.create({ model, prompt, stream: true }));
      expect(pieces.map(({ choices }) => choices[0].text).join('')).toBe('Paris');
      expect(pieces.at(-1).choices[0].finish_reason).toBe('stop');
    },
  );

  test('openai lists the models', async () => {
    const { models } = stage.openai;
    expect((await all(models.list())).map(({ id }) => id)).toContain('trt');
    expect(await models.retrieve('acme/own')).toMatchObject({ id: 'acme/own', object: 'model' });
    await expect(models.retrieve('gpt')).rejects.toMatchObject({ status: 404 });
  });

  test('openai gets tool calls, whole and streamed, and sends their results back', async () => {
    const { completions } = stage.openai.chat;
    const { messages } = script('Looking.', ...call('Oslo'), '\n', ...call('Rome'));
    const request = { model: 'vllm', messages, tools };
    const whole = await completions.create(request);
    for (const { choices } of [whole, await completions.stream(request).finalChatCompletion()]) {
      expect(choices[0]).toMatchObject({
        finish_reason: 'tool_calls',
        message: {
          content: 'Looking.',
          tool_calls: ['Oslo', 'Rome'].map((name) => ({
            function: { name: 'weather', arguments: `{"city": "${name}"}` },
          })),
        },
      });
    }

    const next = script('Cold');
    const { message } = whole.choices[0];
    const result = { role: 'tool', tool_call_id: message.tool_calls[0].id, content: '-3' };
    await completions.create({ ...request, messages: [message, result, ...next.messages] });
    const [prompt] = next.inputs().text_input;
    expect(prompt).toContain('<tools>\n{"type": "function", "function": {"name": "weather"');
    expect(prompt).toContain('<tool_call>\n{"name": "weather", "arguments": {"city": "Oslo"}}\n');
    expect(prompt).toContain('<tool_response>\n-3\n</tool_response>');

    const one = await completions.create({ ...request, parallel_tool_calls: false });
    expect(one.choices[0].message.tool_calls).toHaveLength(1);
  });

  test('the Vercel AI SDK generates, streams and calls tools', async () => {
    const model = createOpenAI({ baseURL: baseURL(), apiKey: 'none' }).chat('vllm');
    const { prompt } = script('Par', 'is');
    const whole = await generateText({ model, prompt });
    expect([whole.text, whole.finishReason, whole.usage.totalTokens]).toEqual(['Paris', 'stop', 9]);
    const streamed = streamText({ model, prompt });
    expect((await all(streamed.textStream)).join('')).toBe('Paris');
    expect((await streamed.usage).outputTokens).toBe(2);

    const calling = streamText({
      model,
      prompt: script(...call('Oslo')).prompt,
      tools: { weather: tool({ inputSchema: city }) },
    });
    expect(await calling.toolCalls).toMatchObject([
      { toolName: 'weather', input: { city: 'Oslo' } },
    ]);
  });

  test('LangChain invokes, streams, calls tools and gets structured output', async () => {
    const fields = { model: 'vllm', apiKey: 'none', configuration: { baseURL: baseURL() } };
    const model = new ChatOpenAI(fields);
    const { prompt } = script('Par', 'is');
    expect(await model.invoke(prompt)).toMatchObject({
      content: 'Paris',
      usage_metadata: { total_tokens: 9 },
    });
    expect((await all(model.stream(prompt))).map(({ content }) => content).join('')).toBe('Paris');
    expect(await new LangChainCompletions(fields).invoke(prompt)).toBe('Paris');

    const called = await model.bindTools(tools).invoke(script(...call('Oslo')).prompt);
    expect(called.tool_calls).toMatchObject([{ name: 'weather', args: { city: 'Oslo' } }]);
    const structured = model.withStructuredOutput(city);
    expect(await structured.invoke(script('{"city":', '"Oslo"}').prompt)).toEqual({ city: 'Oslo' });
  });

  test('each of them reports a failure in mid-answer', async () => {
    const { messages, prompt } = script('Par', { fail: 'Out of memory' });
    const { completions } = stage.openai.chat;
    const request = { model: 'vllm', messages, stream: true };
    const langChain = new ChatOpenAI({
      model: 'vllm',
      apiKey: 'none',
      configuration: { baseURL: baseURL() },
    });
    await expect(all(completions.create(request))).rejects.toThrow('Out of memory');
    await expect(completions.stream(request).finalChatCompletion()).rejects.toThrow(
      'Out of memory',
    );
    await expect(all(langChain.stream(prompt))).rejects.toThrow('Out of memory');

    const onError = vi.fn();
    const model = createOpenAI({ baseURL: baseURL(), apiKey: 'none' }).chat('vllm');
    await streamText({ model, prompt, onError, maxRetries: 0 }).consumeStream();
    expect(onError.mock.calls[0][0].error.message).toContain('Out of memory');
  });
}
