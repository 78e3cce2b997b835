import { once } from 'node:events';
import { Agent, type IncomingMessage, request } from 'node:http';

/** A step of the test kit's scripted language model. */
export type Step = string | object;

export interface OpenStream {
  firstTokenMs: number;
  /** The whole reply. Rejects if it breaks off. */
  body: Promise<string>;
}

export const token = ' word';
const agent = new Agent({ keepAlive: true, timeout: 2000 });

/** Resolves at the first token of a streamed chat. */
export function openChat(url: string, model: string, steps: Step[]): Promise<OpenStream> {
  return open(`${url}/v1/chat/completions`, {
    model,
    messages: [{ role: 'user', content: promptFor(steps) }],
    stream: true,
    stream_options: { include_usage: true },
  });
}

/** The same, from Triton's own HTTP port. */
export function openDirect(address: string, model: string, steps: Step[]): Promise<OpenStream> {
  return open(`http://${address}/v2/models/${model}/generate_stream`, {
    text_input: promptFor(steps),
    sampling_parameters: '{}',
    stream: true,
    exclude_input_in_output: true,
  });
}

/** Throws unless `body` is a whole answer of `count` tokens. Gives the chunks that they came in. */
export function checkChat(body: string, count: number): number {
  const events = [...body.matchAll(/^data: (\{.*)$/gm)].map(([, json = '']) => JSON.parse(json));
  const pieces = events.map(({ choices }) => choices?.[0]?.delta.content).filter(Boolean);
  const whole =
    pieces.join('') === token.repeat(count) &&
    events.at(-2)?.choices[0]?.finish_reason === 'stop' &&
    events.at(-1)?.usage?.completion_tokens === count &&
    body.endsWith('data: [DONE]\n\n');
  if (!whole) throw new Error(`Expected ${count} tokens, but the stream ends: ${body.slice(-600)}`);
  return pieces.length;
}

function promptFor(steps: Step[]): string {
  return `@@${JSON.stringify({ steps })}`;
}

async function open(url: string, json: object): Promise<OpenStream> {
  const started = performance.now();
  const headers = { 'content-type': 'application/json' };
  const sent = request(url, { method: 'POST', headers, agent }).end(JSON.stringify(json));
  const [response] = (await once(sent, 'response')) as [IncomingMessage];
  let text = '';
  response.setEncoding('utf8').on('data', (piece: string) => {
    text += piece;
  });
  const body = once(response, 'end').then(() => text);
  while (!text.includes(token) && !response.readableEnded)
    await Promise.race([once(response, 'data'), body]);
  if (!text.includes(token)) throw new Error(`${url} answered ${response.statusCode}: ${text}`);
  return { firstTokenMs: performance.now() - started, body };
}
