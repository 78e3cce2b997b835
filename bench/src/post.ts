import http from 'node:http';
import https from 'node:https';
import { text } from 'node:stream/consumers';

interface Message {
  path: string;
  headers: Record<string, string>;
  body: string | Buffer;
}

/** Cheaper than fetch, which matters to a driver that shares its cores with the server. */
export async function post(
  url: string,
  { path, headers, body }: Message,
  options: { agent: http.Agent; signal?: AbortSignal },
): Promise<{ status: number; text: string }> {
  const { request } = options.agent instanceof https.Agent ? https : http;
  const reply = await new Promise<http.IncomingMessage>((resolve, reject) => {
    request(url + path, { method: 'POST', headers, ...options }, resolve)
      .on('error', reject)
      .end(body);
  });
  return { status: reply.statusCode ?? 0, text: await text(reply) };
}

/** The reply that later ones are checked against. Rejects unless it is a 200. */
export async function referenceReply(url: string, message: Message): Promise<string> {
  const { status, text } = await post(url, message, { agent: new http.Agent() });
  if (status !== 200) throw new Error(`${url}${message.path} answered ${status}: ${text}`);
  return text;
}
