import { randomUUID } from 'node:crypto';
import { maxHeaderSize, type ServerResponse, STATUS_CODES } from 'node:http';
import type { Socket } from 'node:net';
import { ConchError, formatBytes } from '@conch/core';
import { errorBodyAt } from './errors.ts';

type ParserError = Error & { code?: string; reason?: string; rawPacket?: unknown };

/** How long the rest of the request may keep arriving, so that its sender gets to read the refusal. */
const lingerMs = 1000;

/** Answers what Node's parser refuses, for which there is no request or reply object. */
export function refuseMalformed(cause: ParserError, socket: Socket): void {
  if (socket.writableEnded) return;
  const { _httpMessage: response } = socket as { _httpMessage?: ServerResponse };
  // Anything written now would land in the middle of another reply.
  if (!socket.writable || response?.headersSent) return void socket.destroy();

  const error = explain(cause);
  const body = JSON.stringify(errorBodyAt(response?.req.url ?? urlIn(cause.rawPacket), error));
  const head = [
    `HTTP/1.1 ${error.status} ${STATUS_CODES[error.status]}`,
    'Content-Type: application/json; charset=utf-8',
    `Content-Length: ${Buffer.byteLength(body)}`,
    'Connection: close',
    `X-Request-ID: ${randomUUID()}`,
    'X-Process-Time: 0.00ms',
    'Server-Timing: total;dur=0.00',
  ];
  socket.end(`${head.join('\r\n')}\r\n\r\n${body}`);
  setTimeout(() => socket.destroy(), lingerMs).unref();
}

function explain({ code, reason = 'it cannot be parsed' }: ParserError): ConchError {
  if (code === 'HPE_HEADER_OVERFLOW') {
    const message = `The URL and headers are over the limit of ${formatBytes(maxHeaderSize)}.`;
    return new ConchError('headers_too_large', message);
  }
  if (code === 'ERR_HTTP_REQUEST_TIMEOUT')
    return new ConchError('upload_timeout', 'The headers did not arrive within limits.timeout.');
  return new ConchError('invalid_request', `The request is not valid HTTP: ${reason}.`);
}

/** Known only if the request began in the packet that failed. */
function urlIn(packet: unknown): string {
  const start = Buffer.isBuffer(packet) ? packet.toString('latin1', 0, 32) : '';
  return /^[A-Z]+ (\S+)/.exec(start)?.[1] ?? '';
}
