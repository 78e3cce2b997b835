import { randomUUID } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { languageModel, startConch, startTriton, temporaryFolder } from '@conch/testkit';
import OpenAI from 'openai';
import { expect } from 'vitest';

const vllm = { task: 'generate', model: 'vllm', preset: 'vllm', chat_template: 'chatml' };
const tensorrt = { task: 'generate', preset: 'tensorrt-llm', chat_template: 'llama3' };

/** The servers that all the tests of generation share. */
export const stage = { folder: '', triton: undefined, conch: undefined, openai: undefined };

export async function openStage() {
  const folder = temporaryFolder('scripts');
  stage.folder = folder;
  stage.triton = await startTriton({
    models: [
      languageModel('vllm', 'vllm', { folder }),
      languageModel('trt', 'tensorrt-llm', { folder }),
      languageModel('old', 'tensorrt-llm-0.19', { folder }),
      languageModel('coupled', 'tensorrt-llm', { folder, decoupled: false }),
    ],
  });
  stage.conch = await startGateway({ heartbeat: '200ms', stream_buffer: '64KB' });
  stage.openai = new OpenAI({ baseURL: `${stage.conch.url}/v1`, apiKey: 'none', maxRetries: 0 });
  return async () => {
    await stage.conch.stop();
    await stage.triton.kill();
  };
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
        trt: tensorrt,
        old: tensorrt,
        coupled: tensorrt,
        impatient: { ...vllm, timeouts: { first_token: '1s', silence: '300ms' } },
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
  const prompt = `@@${JSON.stringify({ id, steps }).replaceAll('<', '\\u003c')}`;
  return {
    prompt,
    messages: [{ role: 'user', content: prompt }],
    inputs: () => JSON.parse(read('inputs')),
    sampling: () => JSON.parse(JSON.parse(read('inputs')).sampling_parameters[0]),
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

export function contentOf(text) {
  return eventsOf(text)
    .map(({ choices }) => choices?.[0]?.delta.content ?? '')
    .join('');
}

export async function logLineOf(response, conch = stage.conch) {
  const id = response.headers.get?.('x-request-id') ?? response.headers['x-request-id'];
  const find = () => conch.logs().find((line) => line.request_id === id);
  await expect.poll(find, { timeout: 20_000 }).toBeDefined();
  return find();
}
