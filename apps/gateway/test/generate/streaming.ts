import { startNginx } from '@conch/testkit';
import { beforeAll, expect, test } from 'vitest';
import { chat, contentOf, eventsOf, forever, gate, reading, script, stage } from './stage.ts';

const plain = { accept: 'text/plain' };

/** The model cannot go on until the test has read its last token, so any buffering would hang. */
async function deliversEachToken(url, model = 'vllm', headers = {}) {
  const [first, second] = [gate(), gate()];
  const { messages } = script('one', first.step, 'two', second.step, 'three');
  const response = await chat({ model, messages, stream: true }, { url, headers });
  const body = reading(response);
  await body.until('one');
  first.open();
  await body.until('two');
  second.open();
  return { response, text: await body.toEnd() };
}

async function breaksBareText(url) {
  const failure = gate();
  const { messages } = script('half', failure.step, { fail: 'Out of memory' });
  const body = reading(await chat({ messages }, { url, headers: plain }));
  await body.until('half');
  failure.open();
  await expect(body.toEnd()).rejects.toThrow('terminated');
}

export function streaming() {
  test.each(['vllm', 'bls', 'llm-api'])(
    'each token of %s leaves as it arrives, uncompressed',
    async (model) => {
      const { response, text } = await deliversEachToken(stage.conch.url, model, {
        'accept-encoding': 'gzip',
      });
      expect(contentOf(text)).toBe('onetwothree');
      expect(text).toMatch(/"finish_reason":"stop".*\n\ndata: \[DONE\]\n\n$/);
      expect(response.headers.get('content-type')).toContain('text/event-stream');
      expect(response.headers.get('content-encoding')).toBeNull();
      expect(response.headers.get('server-timing')).toContain('infer');
    },
  );

  test('a character split across tokens arrives whole', async () => {
    const rest = gate();
    const { messages } = script(
      { hex: '61f09f' },
      rest.step,
      { hex: '90' },
      { hex: '9a' },
      '\n\ndata: "',
    );
    const body = reading(await chat({ model: 'bls', messages, stream: true }));
    expect(contentOf(await body.until('"a"'))).toBe('a');
    rest.open();
    expect(contentOf(await body.toEnd())).toBe('a🐚\n\ndata: "');
  });

  test('a stop string split across tokens never leaks, and ends the generation', async () => {
    const rest = gate();
    const { messages, ended } = script('one E', rest.step, 'N', 'D two', forever);
    const body = reading(await chat({ messages, stream: true, stop: ['END'] }));
    await body.until('one ');
    rest.open();
    const text = await body.toEnd();
    expect(contentOf(text)).toBe('one ');
    expect(eventsOf(text).at(-1).choices[0].finish_reason).toBe('stop');
    await ended('cancelled');
  });

  test('text held back for a stop string is released if it never completes', async () => {
    const { messages } = script('E', 'N', 'T E', 'N');
    expect(contentOf(await (await chat({ messages, stream: true, stop: 'END' })).text())).toBe(
      'ENT EN',
    );
  });

  test('the usage chunk comes only when asked for', async () => {
    const request = { messages: script('a', 'b').messages, stream: true };
    expect(await (await chat(request)).text()).not.toContain('usage');
    const asked = await chat({ ...request, stream_options: { include_usage: true } });
    const events = eventsOf(await asked.text());
    expect(events.pop()).toMatchObject({ choices: [], usage: { total_tokens: 9 } });
    expect(new Set(events.map(({ usage }) => usage))).toEqual(new Set([null]));
  });

  test('a silence is filled with heartbeats', async () => {
    const rest = gate();
    const body = reading(
      await chat({ messages: script('a', rest.step, 'b').messages, stream: true }),
    );
    await body.until('\n\n:\n\n:\n\n');
    rest.open();
    expect(contentOf(await body.toEnd())).toBe('ab');
  });

  test('Accept: text/plain streams bare text, unless JSON will do as well', async () => {
    const { response, text } = await deliversEachToken(stage.conch.url, 'vllm', plain);
    expect(text).toBe('onetwothree');
    expect(response.headers.get('x-content-type-options')).toBe('nosniff');
    const headers = { accept: 'application/json, text/plain, */*' };
    const likeAxios = await chat({ messages: script('a').messages }, { headers });
    expect((await likeAxios.json()).object).toBe('chat.completion');
  });

  test('bare text that fails cannot look complete', () => breaksBareText(stage.conch.url));
}

export function behindNginx() {
  let nginx;
  beforeAll(async () => {
    nginx = await startNginx(stage.conch.url);
    return nginx.stop;
  });

  test('each token leaves as it arrives', async () => {
    const { response, text } = await deliversEachToken(nginx.url);
    expect(response.headers.get('server')).toContain('nginx');
    expect(contentOf(text)).toBe('onetwothree');
  });

  test('bare text that fails cannot look complete', () => breaksBareText(nginx.url));

  test('a caller who leaves cancels the generation', async () => {
    const { messages, ended } = script('a', forever);
    const caller = new AbortController();
    await chat({ messages, stream: true }, { url: nginx.url, signal: caller.signal });
    caller.abort();
    await ended('cancelled');
  });
}
