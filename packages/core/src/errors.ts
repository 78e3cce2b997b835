/** Every error that a caller can see, with its HTTP status. docs/errors.md explains each one. */
export const errorStatus = {
  invalid_request: 400,
  invalid_image: 400,
  invalid_tensor: 400,
  text_too_long: 400,
  context_length_exceeded: 400,
  previous_response_not_found: 400,
  item_not_found: 400,
  invalid_api_key: 401,
  forbidden: 403,
  admin_required: 403,
  foreign_host: 403,
  foreign_origin: 403,
  route_not_found: 404,
  model_not_found: 404,
  job_not_found: 404,
  method_not_allowed: 405,
  upload_timeout: 408,
  idempotency_conflict: 409,
  job_unreadable: 409,
  body_too_large: 413,
  image_too_large: 413,
  unsupported_media_type: 415,
  overloaded: 429,
  rate_limit_exceeded: 429,
  headers_too_large: 431,
  caller_left: 499,
  reader_stalled: 499,
  internal_error: 500,
  worker_failed: 500,
  model_mismatch: 500,
  not_supported: 501,
  jobs_unavailable: 501,
  backend_error: 502,
  backend_unavailable: 503,
  model_not_ready: 503,
  purge_incomplete: 503,
  store_unavailable: 503,
  shutting_down: 503,
  timeout: 504,
  storage_full: 507,
} as const;

export type ErrorCode = keyof typeof errorStatus;

export interface ErrorDetails {
  /** The request field at fault. */
  param?: string | undefined;
  retryAfterSeconds?: number | undefined;
  /** For the log only: it never reaches the caller. */
  cause?: unknown;
}

/** An error whose message is written for the caller: it names the cause, the value and the limit. */
export class ConchError extends Error {
  override readonly name = 'ConchError';
  readonly code: ErrorCode;
  readonly param: string | undefined;
  readonly retryAfterSeconds: number | undefined;

  constructor(code: ErrorCode, message: string, details: ErrorDetails = {}) {
    // Refusals come in floods, and a stack would cost more than all the rest of one.
    const { stackTraceLimit } = Error;
    if (code === 'overloaded') Error.stackTraceLimit = 0;
    super(message, details.cause === undefined ? undefined : { cause: details.cause });
    Error.stackTraceLimit = stackTraceLimit;
    this.code = code;
    this.param = details.param;
    this.retryAfterSeconds = details.retryAfterSeconds;
  }

  get status(): number {
    return errorStatus[this.code];
  }

  /** The broad class, in the words that OpenAI's clients know. */
  get type(): string {
    if (this.status === 429) return 'rate_limit_error';
    return this.status < 500 ? 'invalid_request_error' : 'server_error';
  }

  /** Anything unforeseen becomes an internal error that keeps its detail out of the reply. */
  static from(error: unknown): ConchError {
    if (error instanceof ConchError) return error;
    return new ConchError('internal_error', 'Conch failed unexpectedly. Its log has the cause.', {
      cause: error,
    });
  }
}

/** The 400 for one field of a request, whose name begins the message. */
export function invalidParam(param: string, why: string): ConchError {
  return new ConchError('invalid_request', `${param}: ${why}`, { param });
}

/** A mistake that stops Conch from starting. The operator sees its message, without a stack. */
export class SetupError extends Error {
  override readonly name = 'SetupError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
