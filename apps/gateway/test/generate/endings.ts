import { once } from 'node:events';
import { request } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import {
  chat,
  contentOf,
  eventsOf,
  forever,
  gate,
  logLineOf,
  reading,
  script,
  stage,
  startGateway,
} from './stage.ts';

function expectBrokenOff(text, code) {
  expect(eventsOf(text).at(-1).error.code).toBe(code);
  expect(text).not.toMatch(/"finish_reason":"|\[DONE\]/);
}

/** Starts a request, and gives the function that hangs up on it. */
function leaving(body) {
  const caller = new AbortController();
  const reply = chat(body, { signal: caller.signal }).then((response) => response.text());
  return () => {
    caller.abort();
    return expect(reply).rejects.toThrow('aborted');
  };
}

async function queuedInTriton() {
  const metrics = await (await fetch(`http://${stage.triton.metricsAddress}/metrics`)).text();
  return Number(/^nv_inference_pending_request_count\{model="vllm".* (\d+)$/m.exec(metrics)[1]);
}

export function endings() {
  test('a failure before the first token is an HTTP error', async () => {
    const response = await chat({ messages: script({ fail: 'Too long' }).messages, stream: true });
    expect(response.status).toBe(502);
    expect((await response.json()).error.message).toContain('Too long');
  });

  test.each([
    ['an error', [{ fail: 'Out of memory' }]],
    ['an error that is not final', [{ fail: 'Out of memory', final: false }, forever]],
    ['an engine that gives up', [{ reason: 'abort' }]],
  ])('%s after it is an error event, or fails a whole reply', async (_name, steps) => {
    const { messages } = script('half', ...steps);
    const response = await chat({ messages, stream: true });
    const text = await response.text();
    expect(contentOf(text)).toBe('half');
    expectBrokenOff(text, 'backend_error');
    expect((await logLineOf(response)).code).toBe('backend_error');
    expect((await chat({ messages })).status).toBe(502);
  });

  test.each([
    ['before the first token', true, []],
    ['in mid-stream', true, ['a']],
    ['while waiting for a whole reply', false, ['a']],
  ])(
    "a caller who leaves %s cancels that generation and nobody else's",
    async (_when, stream, tokens) => {
      const rest = gate();
      const other = reading(
        await chat({ messages: script('x', rest.step, 'y').messages, stream: true }),
      );
      const { messages, started, ended } = script(...tokens, forever);
      const leave = leaving({ messages, stream });
      await started();
      await leave();
      await ended('cancelled');
      rest.open();
      expect(contentOf(await other.toEnd())).toBe('xy');
    },
  );

  test("a caller who leaves Triton's queue is cancelled too", async () => {
    const queue = gate('block');
    const ahead = script(queue.step, 'x');
    const other = chat({ messages: ahead.messages });
    await ahead.started();
    const { messages, ended } = script(forever);
    const leave = leaving({ messages });
    await expect.poll(queuedInTriton, { timeout: 20_000 }).toBe(1);
    await leave();
    queue.open();
    await ended('cancelled');
    expect((await other).status).toBe(200);
  });

  test('generations that have failed are not also cancelled, which would crash Triton', async () => {
    const { messages } = script({ fail: 'Too long' });
    const statuses = new Set();
    const caller = async () => {
      for (let turn = 0; turn < 50; turn++) statuses.add((await chat({ messages })).status);
    };
    await Promise.all([caller(), caller(), caller()]);
    expect(statuses).toEqual(new Set([502]));
  });

  test('a reader who stalls is cut off, and its generation cancelled', async () => {
    // Paced, since Triton 2.51 can crash if it is cancelled in the middle of a write.
    const flood = { repeat: 100, text: 'a'.repeat(500_000), every_ms: 100 };
    const { messages, ended } = script(flood, forever);
    const body = JSON.stringify({ model: 'vllm', messages, stream: true });
    const sent = request(`${stage.conch.url}/v1/chat/completions`, { method: 'POST' }).end(body);
    const [response] = await once(sent, 'response');
    sent.on('error', () => {});
    await ended('cancelled');
    expect((await logLineOf(response)).code).toBe('reader_stalled');
    await expect(response.toArray()).rejects.toThrow('aborted');
  });

  test('there are timeouts for the first token and for silence', async () => {
    const [mute, silent] = [script(forever), script('a', forever)];
    const ask = ({ messages }) => chat({ model: 'impatient', messages, stream: true });
    const [never, once] = await Promise.all([ask(mute), ask(silent)]);
    expect(never.status).toBe(504);
    expect((await never.json()).error.message).toBe('The model sent no first token within 1 s.');
    expectBrokenOff(await once.text(), 'timeout');
    await Promise.all([mute.ended('cancelled'), silent.ended('cancelled')]);
  });

  test('generations have a count of their own, no time limit, and no warning for length', async () => {
    const conch = await startGateway({ concurrency: 1, streams: 2, timeout: '500ms' });
    onTestFinished(async () => void (await conch.stop()));
    const rest = gate();
    const long = () => script({ repeat: 8, text: 'a', every_ms: 100 }, rest.step);
    const [first, second] = [long(), long()];
    const streamed = await chat({ messages: first.messages, stream: true }, { url: conch.url });
    const whole = chat({ messages: second.messages }, { url: conch.url });
    await second.started();

    const refused = await chat({ messages: long().messages }, { url: conch.url });
    expect(refused.status).toBe(429);
    expect((await refused.json()).error.message).toContain('2 open streams');
    rest.open();
    expect(await streamed.text()).toContain('[DONE]');
    expect((await (await whole).json()).choices[0].message.content).toBe('aaaaaaaa');
    expect((await logLineOf(await whole, conch)).msg).toBe('Request');
    expect((await chat({ messages: script('a').messages }, { url: conch.url })).status).toBe(200);
  });

  test('a backend that dies in mid-stream is an error, not an end', async () => {
    const body = reading(await chat({ messages: script('half', forever).messages, stream: true }));
    await body.until('half');
    await stage.triton.kill();
    expectBrokenOff(await body.toEnd(), 'backend_unavailable');
  });
}
