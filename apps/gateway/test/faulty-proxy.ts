import { once } from 'node:events';
import { createServer, request as forward } from 'node:http';
import { onTestFinished } from 'vitest';

export type Fault =
  /** Conch gets the request, but its reply is lost. */
  | 'lose reply'
  /** The proxy answers by itself. */
  | { status: number; headers?: Record<string, string>; body?: string }
  /** The reply stops after the first match: with a broken connection, or as if it were whole. */
  | { after: RegExp; by: 'breaking' | 'ending' | 'stalling' };

/** Stands before Conch for one test. Each request takes the next fault, while there is one. */
export async function faultyProxy(url: string, faults: (Fault | undefined)[]) {
  const requests = [];
  const server = createServer((request, response) => {
    const { method, headers } = request;
    const fault = faults[requests.push({ method, headers, at: performance.now() }) - 1];
    if (typeof fault === 'object' && 'status' in fault) {
      request
        .resume()
        .on('end', () => response.writeHead(fault.status, fault.headers).end(fault.body));
      return;
    }
    const upstream = forward(url + request.url, { method, headers }, (reply) => {
      reply.on('error', () => response.destroy());
      if (fault === 'lose reply') return void response.destroy();
      const { 'content-length': _, ...replyHeaders } = reply.headers;
      response.writeHead(reply.statusCode, replyHeaders);
      if (!fault) return void reply.pipe(response);
      let text = '';
      reply.on('end', () => fault.after.test(text) || response.end(text, 'latin1'));
      reply.setEncoding('latin1').on('data', (chunk) => {
        text += chunk;
        const match = fault.after.exec(text);
        if (!match) return;
        reply.removeAllListeners('data');
        response.write(text.slice(0, match.index + match[0].length), 'latin1', () => {
          if (fault.by === 'breaking') response.socket.end();
          if (fault.by === 'ending') response.end();
        });
      });
    });
    request.pipe(upstream.on('error', () => response.destroy()));
    response.on('close', () => upstream.destroy());
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}`, requests };
}
