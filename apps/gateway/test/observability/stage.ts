import {
  detectorModel,
  languageModel,
  startConch,
  startTriton,
  temporaryFolder,
} from '@conch/testkit';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { colourDetector, flatPhoto, post } from '../helpers.ts';
import { encoder } from '../jobs/helpers.ts';
import { startReceiver } from './receiver.ts';

const models = {
  objects: colourDetector,
  chat: { task: 'generate', preset: 'vllm', chat_template: 'chatml' },
  absent: colourDetector,
};

/** One Triton for every test, which sends its spans to the receiver. */
export function setStage() {
  const stage = {
    async start(settings = {}, options = {}) {
      const conch = await startConch({
        settings: { backends: [stage.triton.address], workers: 1, models, ...settings },
        ...options,
      });
      onTestFinished(async () => void (await conch.stop()));
      return conch;
    },
  };
  beforeAll(async () => {
    stage.receiver = await startReceiver();
    const tracing = [
      'mode=opentelemetry',
      `opentelemetry,url=${stage.receiver.url}/v1/traces`,
      'opentelemetry,bsp_schedule_delay=100',
      'level=TIMESTAMPS',
      'rate=0',
    ];
    stage.triton = await startTriton({
      models: [
        detectorModel('objects'),
        encoder('slow', 500),
        languageModel('chat', 'vllm', { folder: temporaryFolder('chat') }),
      ],
      args: tracing.map((setting) => `--trace-config=${setting}`),
    });
  });
  afterAll(async () => {
    await stage.triton?.stop();
    stage.receiver?.close();
  });
  return stage;
}

export const patiently = { timeout: 40_000, interval: 200 };

export async function detect(conch, shade, headers = {}) {
  const reply = await post(conch, '/v1/detect', await flatPhoto([shade, 0, 0], 64, 64), {
    headers,
  });
  expect(reply.status, JSON.stringify(reply.body)).toBe(200);
  return reply;
}

/** Seven tokens in, and five out. */
export async function chat(conch, headers = {}) {
  const script = { steps: [{ repeat: 5, text: 'a', every_ms: 5 }] };
  const messages = [{ role: 'user', content: `a private prompt @@${JSON.stringify(script)}` }];
  const reply = await post(conch, '/v1/chat/completions', JSON.stringify({ messages }), {
    headers: { 'content-type': 'application/json', ...headers },
  });
  expect(reply.status, JSON.stringify(reply.body)).toBe(200);
  return reply;
}

/** Each series with its value, by its name and labels as they are written. */
export async function scrape({ url }, headers = {}) {
  const response = await fetch(`${url}/metrics`, { headers });
  expect(response.status).toBe(200);
  const lines = [...(await response.text()).matchAll(/^(conch_.*) (\S+)$/gm)];
  return Object.fromEntries(lines.map(([, series, value]) => [series, Number(value)]));
}
