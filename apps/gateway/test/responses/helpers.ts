import { expect } from 'vitest';
import { z } from 'zod';
import { responseReply } from '../../src/openai/responses/reply.ts';
import { eventsOf, stage } from '../generate/stage.ts';

export const city = z.object({ city: z.string() });
export const tools = [{ type: 'function', name: 'weather', parameters: z.toJSONSchema(city) }];
export const call = (name) =>
  `<tool_call>\n{"name": "weather", "arguments": {"city": "${name}"}}\n</tool_call>`;
export const promptOf = (script) => script.inputs().text_input[0];

export function post(body, { url = stage.conch.url, key = 'none', signal } = {}) {
  return fetch(`${url}/v1/responses`, {
    method: 'POST',
    headers: { authorization: `Bearer ${key}`, connection: 'close' },
    body: typeof body === 'string' ? body : JSON.stringify({ model: 'vllm', ...body }),
    signal,
  });
}

/** A reply that succeeded, in the shape that /openapi.json promises. */
export async function respond(body, options) {
  const reply = await (await post(body, options)).json();
  expect(reply.error).toBeNull();
  responseReply.parse(reply);
  return reply;
}

export async function errorOf(body, options) {
  const response = await post(body, options);
  return { status: response.status, ...(await response.json()).error };
}

export async function eventsFor(body) {
  const text = await (await post({ ...body, stream: true })).text();
  const events = eventsOf(text);
  const names = [...text.matchAll(/^event: (.*)$/gm)].map(([, name]) => name);
  expect(events.map(({ type }) => type)).toEqual(names);
  expect(events.map((event) => event.sequence_number)).toEqual([...events.keys()]);
  return events;
}
