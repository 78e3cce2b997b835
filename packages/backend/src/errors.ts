import { ConchError, type ErrorCode, messageOf } from '@conch/core';
import { type ServiceError, status } from '@grpc/grpc-js';

/** Triton uses one status for several causes, and none at all in a stream. Its words tell them apart. */
const codeByWords: readonly (readonly [RegExp, ErrorCode])[] = [
  [/Exceeds maximum queue size|Request timeout expired/, 'overloaded'],
  // gRPC gives this the status of a full queue, but no wait would help.
  [/message larger than max/i, 'body_too_large'],
  [/is not at ready state|has no available versions/, 'model_not_ready'],
  [/Request for unknown model/, 'model_not_found'],
  [/maximum model length|Invalid sampling_parameters|prompt cannot be empty/, 'invalid_request'],
  [/shared memory region|This protocol is restricted/, 'backend_error'],
];

const codeByStatus: Partial<Record<status, ErrorCode>> = {
  [status.INVALID_ARGUMENT]: 'invalid_tensor',
  [status.NOT_FOUND]: 'model_not_found',
  [status.UNIMPLEMENTED]: 'not_supported',
  [status.RESOURCE_EXHAUSTED]: 'overloaded',
  [status.DEADLINE_EXCEEDED]: 'timeout',
  [status.UNAVAILABLE]: 'backend_unavailable',
  // Conch's own cancellations never get here, so this is a server that went away mid-call.
  [status.CANCELLED]: 'backend_unavailable',
};

const wording: Partial<Record<ErrorCode, string>> = {
  timeout: 'The backend did not answer in time',
  backend_unavailable: 'The backend cannot be reached',
  overloaded: 'The backend is overloaded',
  body_too_large: "The tensors are over the backend's limit for a gRPC message",
};

export function isServiceError(error: unknown): error is ServiceError {
  return error instanceof Error && 'details' in error && 'code' in error;
}

export function failedWith(error: unknown, code: status, words = ''): boolean {
  return isServiceError(error) && error.code === code && error.details.includes(words);
}

/** Triton's answer, under `--grpc-restricted-protocol`, to a call that lacks the right header. */
export function isRestricted(error: unknown): boolean {
  return failedWith(error, status.UNAVAILABLE, 'This protocol is restricted');
}

const mostResends = 3;

/** A call that met a closing connection is sent on the next. HTTP/2 promises that the server did not begin it. */
export function mayResend(error: unknown, resends: number): boolean {
  return (
    resends < mostResends &&
    (failedWith(error, status.UNAVAILABLE, 'Stream refused by server') ||
      failedWith(error, status.INTERNAL, 'Failed to start HTTP/2 stream'))
  );
}

/** Turns a failed call into an error for the caller. The original stays in `cause`. */
export function backendError(error: unknown): ConchError {
  if (!isServiceError(error)) return ConchError.from(error);
  const brokeOff = error.code === status.INTERNAL && /RST_STREAM|Write error/.test(error.details);
  const code = brokeOff
    ? 'backend_unavailable'
    : (codeByWords.find(([words]) => words.test(error.details))?.[1] ??
      codeByStatus[error.code] ??
      'backend_error');
  const details = error.details
    .replace(/^\[request id: [^\]]*\] /, '')
    .replace(/\.? Resolution note:.*$/s, '')
    .replace(/This protocol is restricted.*/, '$&. Set it in backend_headers.');
  const transient =
    code === 'overloaded' || code === 'backend_unavailable' || code === 'model_not_ready';
  return new ConchError(
    code,
    `${wording[code] ?? 'The backend said'}: ${details || unexplained(error.code)}`,
    {
      cause: error,
      retryAfterSeconds: transient ? 1 : undefined,
    },
  );
}

export function unreadable(cause: unknown): ConchError {
  const message = `The backend sent a message that cannot be read: ${messageOf(cause)}`;
  return new ConchError('backend_error', message, { cause });
}

const badTensor =
  /unexpected (shape for|inference) (in|out)put|batch-size must be|byte size mismatch|data-type is|missing required input|expected .*inputs but got/;

/** The same, for an error inside a stream, which comes as text alone. */
export function inBandError(details: string): ConchError {
  const stopping = /Server (not ready|exiting)|stopped accepting new/.test(details);
  const otherwise = badTensor.test(details) ? status.INVALID_ARGUMENT : status.UNKNOWN;
  const code = stopping ? status.UNAVAILABLE : otherwise;
  return backendError(Object.assign(new Error(details), { code, details }));
}

/** Triton ends its message about a wrong shape with a space, and Node drops a header that does. */
function unexplained(code: status): string {
  return `${status[code]}${code === status.INVALID_ARGUMENT ? ", which it says of an input's shape" : ''}`;
}

/** Whether the server itself ended the call. If not, it may still be working on it. */
export function wasAnswered(error: unknown): boolean {
  if (!isServiceError(error)) return false;
  const { code } = backendError(error);
  return code !== 'timeout' && code !== 'backend_unavailable';
}
