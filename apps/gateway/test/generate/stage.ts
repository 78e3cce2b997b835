import { randomUUID } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  chatPackages,
  languageModel,
  startConch,
  startTriton,
  temporaryFolder,
} from '@conch/testkit';
import OpenAI from 'openai';
import { expect } from 'vitest';

const vllm = { task: 'generate', model: 'vllm', preset: 'vllm', chat_template: 'chatml' };
const tensorrt = { task: 'generate', preset: 'tensorrt-llm', chat_template: 'llama3' };

/** The servers that all the tests of generation share. */
export const stage = {
  folder: '',
  packages: '',
  triton: undefined,
  conch: undefined,
  openai: undefined,
};

export async function openStage() {
  const folder = temporaryFolder('scripts');
  stage.folder = folder;
  stage.packages = await chatPackages();
  const options = { folder, packages: stage.packages };
  stage.triton = await startTriton({
    models: [
      languageModel('vllm', 'vllm', options),
      languageModel('vllm-old', 'vllm-25.10', options),
      languageModel('trt', 'tensorrt-llm', options),
      languageModel('bls', 'tensorrt-llm-bls', options),
      languageModel('llm-api', 'tensorrt-llm-api', options),
      languageModel('old', 'tensorrt-llm-0.19', options),
      languageModel('coupled', 'tensorrt-llm', { ...options, decoupled: false }),
      languageModel('quick-start', 'tensorrt-llm-api', { ...options, decoupled: false }),
    ],
  });
  stage.conch = await startGateway({
    heartbeat: '200ms',
    stream_buffer: '64KB',
    pixels: 10_000_000,
  });
  stage.openai = new OpenAI({ baseURL: `${stage.conch.url}/v1`, apiKey: 'none', maxRetries: 0 });
  return async () => {
    await stage.conch.stop();
    await stage.triton.kill();
  };
}

/** A model with one of the templates that trl ships. */
function published(name, more) {
  const jinja = readFileSync(join(stage.packages, `trl/chat_templates/${name}.jinja`), 'utf8');
  const chat_template = { chat_template: jinja, bos_token: '<s>', eos_token: '</s>' };
  return { ...vllm, chat_template, reasoning: 'separate', ...more };
}

export function startGateway(limits) {
  const ownTemplate = {
    eos_token: { content: '</s>' },
    chat_template:
      "{% for m in messages %}{% if m.role == 'system' %}{{ raise_exception('No system turn') }}{% endif %}[INST]{{ m.content }}[/INST]{{ eos_token }}{% endfor %}",
  };
  return startConch({
    files: { 'tokenizer_config.json': JSON.stringify(ownTemplate) },
    settings: {
      backends: [stage.triton.address],
      workers: 1,
      limits,
      models: {
        vllm,
        'vllm-old': { ...vllm, model: 'vllm-old' },
        trt: tensorrt,
        bls: tensorrt,
        'llm-api': tensorrt,
        'quick-start': tensorrt,
        old: tensorrt,
        coupled: tensorrt,
        impatient: { ...vllm, timeouts: { first_token: '1s', silence: '300ms' } },
        late: { ...tensorrt, model: 'trt', timeouts: { first_token: '1ms', answer: '1s' } },
        ending: { ...tensorrt, model: 'trt', end_id: 107 },
        pirate: { ...vllm, lora_name: 'pirate' },
        parrot: { ...vllm, lora_name: 'parrot' },
        thinker: { ...vllm, reasoning: 'separate' },
        seeing: published('qwen3_vl'),
        blind: published('qwen3_vl', { images: false }),
        'qwen3.5': published('qwen3_5_think'),
        'qwen3.5-inline': published('qwen3_5_think', { reasoning: undefined }),
        r1: published('deepseek_r1_distill'),
        llama: published('llama3_1', { adds_bos: true }),
        mistral: published('mistral_medium_3_5'),
        glm: published('glm4moe'),
        gemma: published('gemma4_v10'),
        'gemma-trt': published('gemma4_v10', { preset: 'tensorrt-llm', model: 'trt' }),
        'gpt-oss': published('gptoss'),
        olmo: published('olmo3_instruct'),
        'olmo-hermes': published('olmo3_instruct', { tool_format: 'hermes' }),
        'acme/own': { ...vllm, chat_template: 'tokenizer_config.json' },
        base: { ...vllm, chat_template: undefined },
        misfit: { ...vllm, model: 'trt' },
        absent: { ...vllm, model: 'absent' },
      },
    },
  });
}

/** A step that waits until the test opens it. */
export function gate(kind = 'wait') {
  const name = randomUUID();
  return { step: { [kind]: name }, open: () => writeFileSync(join(stage.folder, name), '') };
}

export const forever = { wait: 'never' };

/** A prompt that makes the model take these steps, and a view of what it then saw and did. */
export function script(...steps) {
  const id = randomUUID();
  const read = (suffix) => {
    const path = join(stage.folder, `${id}.${suffix}`);
    return existsSync(path) ? readFileSync(path, 'utf8') : '';
  };
  // Escaped, or Conch would defuse the control tokens that the model is meant to say.
  const json = JSON.stringify({ id, steps }).replaceAll('<', '\\u003c');
  const prompt = `@@${json.replace(/\[(?=\/?[A-Z])/g, '\\u005b')}`;
  const calls = () =>
    read('inputs')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
  const inputs = () => calls().at(-1);
  return {
    prompt,
    messages: [{ role: 'user', content: prompt }],
    calls,
    inputs,
    sampling: () => JSON.parse(inputs().sampling_parameters[0]),
    started: () => expect.poll(() => read('inputs'), { timeout: 20_000 }).not.toBe(''),
    ended: (how) => expect.poll(() => read('end'), { timeout: 20_000 }).toBe(how),
  };
}

export function chat(body, { url = stage.conch.url, ...init } = {}) {
  return fetch(`${url}/v1/chat/completions`, {
    method: 'POST',
    body: JSON.stringify({ model: 'vllm', ...body }),
    ...init,
  });
}

/** Reads a body bit by bit. Each function gives all that has been read so far. */
export function reading(response) {
  const reader = response.body
    .pipeThrough(new TextDecoderStream('utf8', { fatal: true }))
    .getReader();
  let text = '';
  const until = async (wanted) => {
    while (wanted === undefined || !text.includes(wanted)) {
      const { done, value } = await reader.read();
      if (done && wanted === undefined) break;
      if (done) throw new Error(`The stream ended without ${wanted}: ${text}`);
      text += value;
    }
    return text;
  };
  return { until, toEnd: () => until(undefined) };
}

export function eventsOf(text) {
  return [...text.matchAll(/^data: (\{.*)$/gm)].map(([, json]) => JSON.parse(json));
}

export function contentOf(text, field = 'content') {
  return eventsOf(text)
    .map(({ choices }) => choices?.[0]?.delta[field] ?? '')
    .join('');
}

export async function logLineOf(response, conch = stage.conch) {
  const id = response.headers.get?.('x-request-id') ?? response.headers['x-request-id'];
  const find = () => conch.logs().find((line) => line.request_id === id);
  await expect.poll(find, { timeout: 20_000 }).toBeDefined();
  return find();
}

/** The first choice of a whole reply, once a stream is known to give the same. */
export async function bothWays(body) {
  const response = await chat(body);
  const { choices: [whole] = [], error } = await response.json();
  expect(error).toBeUndefined();
  const stream = await (await chat({ ...body, stream: true })).text();
  const choices = eventsOf(stream).map(({ choices }) => choices[0]);
  const { content, reasoning_content, tool_calls = [] } = whole.message;
  const functions = (calls) => calls.map((call) => call.function);
  expect({
    content: contentOf(stream),
    reasoning: contentOf(stream, 'reasoning_content'),
    calls: functions(choices.flatMap(({ delta }) => delta.tool_calls ?? [])),
    reason: choices.at(-1).finish_reason,
  }).toEqual({
    content: content ?? '',
    reasoning: reasoning_content ?? '',
    calls: functions(tool_calls),
    reason: whole.finish_reason,
  });
  return whole;
}

export async function errorOf(body, init) {
  const response = await chat(body, init);
  return { status: response.status, ...(await response.json()).error };
}
