// How a call ended, as gRPC's HTTP/2 protocol reads it. Errors take grpc-js's shape, so that one set of rules serves both.
import { constants, type IncomingHttpHeaders } from 'node:http2';
import { unescape as percentDecode } from 'node:querystring';
import { status } from '@grpc/grpc-js';

export interface CallStatus {
  code: status;
  details: string;
}

const codeByHttpStatus: Record<number, status> = {
  400: status.INTERNAL,
  401: status.UNAUTHENTICATED,
  403: status.PERMISSION_DENIED,
  404: status.UNIMPLEMENTED,
  429: status.UNAVAILABLE,
  502: status.UNAVAILABLE,
  503: status.UNAVAILABLE,
  504: status.UNAVAILABLE,
};

export const deadlineExceeded: CallStatus = {
  code: status.DEADLINE_EXCEEDED,
  details: 'Deadline exceeded',
};

export function statusError({ code, details }: CallStatus): Error {
  return Object.assign(new Error(`${code} ${status[code]}: ${details}`), { code, details });
}

/** The status in trailers, or in the headers of a response that has nothing else. */
export function statusIn(headers: IncomingHttpHeaders): CallStatus | undefined {
  const given = headers['grpc-status'];
  if (given === undefined) return undefined;
  const code = /^\d+$/.test(String(given)) && Number(given) in status ? Number(given) : undefined;
  return {
    code: code ?? status.UNKNOWN,
    details: percentDecode(String(headers['grpc-message'] ?? '')),
  };
}

/** For a proxy's own answer. */
export function statusOfHttp(httpStatus: number): CallStatus {
  return {
    code: codeByHttpStatus[httpStatus] ?? status.UNKNOWN,
    details: `Received HTTP status code ${httpStatus}`,
  };
}

/** For a stream that closed without a status, on a connection that lives. */
export function statusOfReset(rstCode: number): CallStatus {
  if (rstCode === constants.NGHTTP2_REFUSED_STREAM)
    return { code: status.UNAVAILABLE, details: 'Stream refused by server' };
  if (rstCode === constants.NGHTTP2_ENHANCE_YOUR_CALM)
    return { code: status.RESOURCE_EXHAUSTED, details: 'Bandwidth exhausted' };
  return { code: status.INTERNAL, details: `Received RST_STREAM with code ${rstCode}` };
}

/** `grpc-timeout` has room for eight digits. */
export function timeoutHeader(ms: number): string {
  return ms < 1e8 ? `${Math.ceil(ms)}m` : `${Math.min(Math.ceil(ms / 1000), 1e8 - 1)}S`;
}
