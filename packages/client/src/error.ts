import type { ErrorCode, ErrorReply } from '@conch/core/api';
import type { ReplyMeta } from './meta.ts';

/** Conch's own codes, and those of the failures that only a client can see. */
export type ClientErrorCode =
  ErrorCode | 'unreachable' | 'cut_short' | 'job_incomplete' | 'unexpected_reply' | 'invalid_json';

interface Details {
  param?: string | null;
  meta?: ReplyMeta;
  cause?: unknown;
}

/** Every failure but an abort, which rejects with its signal's reason. */
export class ConchClientError extends Error {
  override readonly name = 'ConchClientError';
  readonly code: ClientErrorCode;
  /** The request field at fault. */
  readonly param: string | undefined;
  /** Of the reply, if one had begun. */
  readonly meta: ReplyMeta | undefined;

  constructor(code: ClientErrorCode, message: string, { param, meta, cause }: Details = {}) {
    super(message, cause === undefined ? undefined : { cause });
    this.code = code;
    this.param = param ?? undefined;
    this.meta = meta;
  }
}

/** The tensor protocol's errors are a bare text, so only their status tells their kind. */
const codeOfStatus: Record<number, ErrorCode> = {
  401: 'invalid_api_key',
  403: 'forbidden',
  404: 'model_not_found',
  429: 'overloaded',
  503: 'backend_unavailable',
  504: 'timeout',
};

/** The error that a reply's body or a stream's last message holds, if it is one of Conch's. */
export function errorIn(body: unknown, meta: ReplyMeta): ConchClientError | undefined {
  const error = (body as Partial<ErrorReply> | { error: string } | null | undefined)?.error;
  if (typeof error === 'string') {
    // A proxy's error may have that shape too, but not Conch's timings.
    if (meta.timings.total === undefined) return undefined;
    return new ConchClientError(codeOfStatus[meta.status] ?? 'backend_error', error, { meta });
  }
  if (typeof error?.code !== 'string' || typeof error.message !== 'string') return undefined;
  return new ConchClientError(error.code, error.message, { param: error.param, meta });
}

export function cutShort(meta: ReplyMeta, cause?: unknown): ConchClientError {
  return new ConchClientError('cut_short', "Conch's reply was cut short.", { meta, cause });
}

export function unexpected(text: string, meta: ReplyMeta): ConchClientError {
  const excerpt = JSON.stringify(text.slice(0, 200));
  const message = `The reply is not one of Conch's. It has status ${meta.status} and begins ${excerpt}.`;
  return new ConchClientError('unexpected_reply', message, { meta });
}
