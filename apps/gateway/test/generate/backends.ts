import { expect, test } from 'vitest';
import { bothWays, chat, contentOf, errorOf, forever, script, stage } from './stage.ts';

const sentence = '你好 😀 The capital of France is Paris.';
const layouts = ['vllm', 'vllm-old', 'trt', 'bls', 'llm-api', 'old', 'coupled', 'quick-start'];
const tokenizers = ['sentencepiece', 'byte-level'];
const asJson = { response_format: { type: 'json_object' } };

export function backends() {
  test.each(layouts.flatMap((model) => tokenizers.map((tokenizer) => [model, tokenizer])))(
    '%s gives the exact text of a %s tokenizer, streamed and whole',
    async (model, tokenizer) => {
      for (const say of [sentence, '🐚🐚 𓀀 a ']) {
        const { messages } = script({ say, with: tokenizer });
        expect((await bothWays({ model, messages })).message.content).toBe(say);
      }
    },
  );

  test.each([
    ['sentencepiece', 'ThecapitalofFranceisParis.'],
    ['byte-level', '\uFFFD'],
  ])("the ensemble's own stream does garble %s text", async (tokenizer, garbled) => {
    const { prompt } = script({ say: sentence, with: tokenizer });
    const url = `http://${stage.triton.httpAddress}/v2/models/trt/generate_stream`;
    const body = JSON.stringify({ text_input: prompt, max_tokens: 99, stream: true });
    const events = await (await fetch(url, { method: 'POST', body })).text();
    const pieces = [...events.matchAll(/^data: (.*)$/gm)].map(([, json]) => JSON.parse(json));
    expect(pieces.map(({ text_output }) => text_output).join('')).toContain(garbled);
  });

  test('TensorRT-LLM samples as OpenAI does, with a new seed each time', async () => {
    const { messages, calls } = script('a');
    await chat({ model: 'trt', messages });
    await chat({ model: 'trt', messages });
    const [first, second] = calls();
    expect(first).toMatchObject({ temperature: [[1]], top_p: [[1]] });
    expect(first.seed).not.toEqual(second.seed);
  });

  test('Conch alone looks for the stops of the LLM API model', async () => {
    const { messages } = script('one', ' END', ' two');
    for (const model of ['llm-api', 'quick-start'])
      expect((await bothWays({ model, messages, stop: ' END' })).message.content).toBe('one');
  });

  test('end_id ends a turn', async () => {
    const { messages } = script('one', { special: '<end_of_turn>', id: 107 }, 'two');
    expect((await bothWays({ model: 'trt', messages })).message.content).toBe('onetwo');
    expect((await bothWays({ model: 'ending', messages })).message.content).toBe('one');
  });

  test('an answer that comes in one piece has a time limit of its own', async () => {
    const { messages, ended } = script(forever);
    expect(await errorOf({ model: 'late', messages })).toMatchObject({
      status: 504,
      message: 'The model sent no answer within 1 s.',
    });
    await ended('cancelled');
  });

  test('an older vLLM gets its own key for JSON', async () => {
    const { messages, calls, sampling } = script('{}');
    const response = await chat({ model: 'vllm-old', messages, stream: true, ...asJson });
    expect(contentOf(await response.text())).toBe('{}');
    expect([calls().length, sampling().guided_decoding]).toEqual([1, '{"json_object":true}']);
  });

  test('a vLLM that refuses one key for JSON is tried with the other', async () => {
    const { messages, calls } = script({ fail: "'NoneType' object has no attribute 'lora_name'" });
    const error = await errorOf({ messages, ...asJson });
    expect(error).toMatchObject({ status: 400, param: 'response_format' });
    expect(calls().map(({ sampling_parameters }) => sampling_parameters[0])).toEqual([
      expect.stringContaining('structured_outputs'),
      expect.stringContaining('guided_decoding'),
    ]);
  });

  test('lora_name reaches vLLM, and one that it lacks is a fault of the settings', async () => {
    const { messages, sampling } = script('Arr');
    await chat({ model: 'pirate', messages });
    expect(sampling().lora_name).toBe('pirate');
    expect(await errorOf({ model: 'parrot', messages })).toMatchObject({ code: 'model_mismatch' });
  });

  test('a BOS token is left to a tokenizer that adds it, and kept otherwise', async () => {
    const { messages, inputs } = script('a');
    await chat({ model: 'llama', messages });
    expect(inputs().text_input[0]).toMatch(/^<\|start_header_id\|>/);
    await chat({ model: 'gemma', messages });
    expect(inputs().text_input[0]).toMatch(/^<s><\|turn>/);
  });

  test.each([
    ["This model's maximum context length is 4096 tokens.", 'context_length_exceeded', 'messages'],
    [
      'The prompt is longer than the maximum model length of 4096.',
      'context_length_exceeded',
      'messages',
    ],
    [
      'Prompt length (9000) exceeds maximum input length (4096).',
      'context_length_exceeded',
      'messages',
    ],
    ['Failed to transform json schema into a grammar', 'invalid_request', 'response_format'],
    ['At most 1 image(s) may be provided in one prompt.', 'invalid_request', 'messages'],
  ])('"%s" is a 400', async (fail, code, param) => {
    const error = await errorOf({ messages: script({ fail }).messages, stream: true, ...asJson });
    expect(error).toMatchObject({
      status: 400,
      code,
      param,
      message: expect.stringContaining(fail),
    });
  });
}
