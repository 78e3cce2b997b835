import { createOpenAI } from '@ai-sdk/openai';
import {
  Agent,
  tool as agentTool,
  OpenAIProvider,
  Runner,
  setTracingDisabled,
} from '@openai/agents';
import { generateText, Output, stepCountIs, streamText, tool } from 'ai';
import { zodTextFormat } from 'openai/helpers/zod';
import { beforeAll, expect, test } from 'vitest';
import { script, stage } from '../generate/stage.ts';
import { call, city, promptOf, tools } from './helpers.ts';

const connection = () => ({ baseURL: `${stage.conch.url}/v1`, apiKey: 'none' });

/** A first turn that thinks, speaks and calls a tool, whose result makes the model answer. */
function twoTurns() {
  const first = script('<think>Hm.</think>', 'Let me look.', call('Oslo'));
  const answer = script('It is ', 'cold.');
  const second = script('Take a coat.');
  const asked = [];
  const execute = async (input) => {
    asked.push(input);
    return answer.prompt;
  };
  const check = () => {
    expect(asked).toEqual([{ city: 'Oslo' }]);
    expect(promptOf(second)).toMatch(
      /Be brief\..*assistant\nLet me look\.\s*<tool_call>.*Oslo.*<tool_response>.*assistant\nIt is cold\./s,
    );
  };
  return { first, second, execute, check };
}

export function stockClients() {
  beforeAll(() => {
    setTracingDisabled(true);
    globalThis.AI_SDK_LOG_WARNINGS = false;
  });

  test.each(['vllm', 'trt'])('openai creates and streams a response from %s', async (model) => {
    const { responses } = stage.openai;
    const { prompt: input } = script('Par', 'is');
    const reply = {
      model,
      status: 'completed',
      output_text: 'Paris',
      usage: { input_tokens: 7, output_tokens: 2, total_tokens: 9 },
    };
    expect(await responses.create({ model, input })).toMatchObject(reply);
    let text = '';
    const stream = responses.stream({ model, input }).on('response.output_text.delta', (event) => {
      text += event.delta;
    });
    expect(await stream.finalResponse()).toMatchObject(reply);
    expect(text).toBe('Paris');
  });

  test('openai streams thinking and a call, and continues from that response', async () => {
    const { responses } = stage.openai;
    const { prompt: input } = script('<think>Hm', '.</think>', call('Oslo'));
    const model = 'thinker';
    const { id, output } = await responses.stream({ model, input, tools }).finalResponse();
    expect(output).toMatchObject([
      { type: 'reasoning', summary: [{ text: 'Hm.' }], content: [{ text: 'Hm.' }] },
      { type: 'function_call', name: 'weather', arguments: '{"city": "Oslo"}' },
    ]);
    const answer = script('{"city": "Bergen"}');
    const { output_parsed } = await responses.parse({
      model,
      previous_response_id: id,
      input: [{ type: 'function_call_output', call_id: output[1].call_id, output: answer.prompt }],
      text: { format: zodTextFormat(city, 'city') },
    });
    expect(output_parsed).toEqual({ city: 'Bergen' });
    expect(promptOf(answer)).toContain('Oslo"}}\n</tool_call><|im_end|>');
  });

  test('openai throws when a stream fails', async () => {
    const { responses } = stage.openai;
    const request = { model: 'vllm', input: script('Par', { fail: 'Out of memory' }).prompt };
    await expect(responses.stream(request).finalResponse()).rejects.toThrow('Out of memory');
    const read = async () => Array.fromAsync(await responses.create({ ...request, stream: true }));
    await expect(read()).rejects.toThrow('Out of memory');
  });

  test.each([
    ['generateText', generateText, true],
    ['streamText', streamText, true],
    ['streamText', streamText, false],
  ])("the AI SDK's %s takes two turns with a tool (%#)", async (_name, generate, store) => {
    const { first, second, execute, check } = twoTurns();
    const options = {
      model: createOpenAI(connection())('thinker'),
      system: 'Be brief.',
      tools: { weather: tool({ inputSchema: city, execute }) },
      stopWhen: stepCountIs(3),
      ...(!store && { providerOptions: { openai: { store } } }),
    };
    const one = await generate({ ...options, messages: first.messages });
    expect(await one.text).toBe('It is cold.');
    expect((await one.steps)[0].reasoningText).toBe('Hm.');
    const messages = [...first.messages, ...(await one.responseMessages), ...second.messages];
    expect(await (await generate({ ...options, messages })).text).toBe('Take a coat.');
    check();
  });

  test('the AI SDK gets an object', async () => {
    const { output } = await generateText({
      model: createOpenAI(connection())('vllm'),
      prompt: script('{"city": "Oslo"}').prompt,
      output: Output.object({ schema: city }),
    });
    expect(output).toEqual({ city: 'Oslo' });
  });

  test.each([
    { stream: false, by: 'history' },
    { stream: true, by: 'history' },
    { stream: true, by: 'id' },
  ])('the Agents SDK takes two turns with a tool: %o', async ({ stream, by }) => {
    const { first, second, execute, check } = twoTurns();
    const modelProvider = new OpenAIProvider(connection());
    const runner = new Runner({ modelProvider, tracingDisabled: true });
    const agent = new Agent({
      name: 'Forecaster',
      model: 'thinker',
      instructions: 'Be brief.',
      tools: [agentTool({ name: 'weather', description: 'Now.', parameters: city, execute })],
    });
    const run = async (input, options) => {
      const result = await runner.run(agent, input, { stream, ...options });
      await result.completed;
      return result;
    };
    const one = await run(first.prompt);
    expect(one.finalOutput).toBe('It is cold.');
    const two = await (by === 'id'
      ? run(second.prompt, { previousResponseId: one.lastResponseId })
      : run([...one.history, ...second.messages]));
    expect(two.finalOutput).toBe('Take a coat.');
    check();
  });
}
