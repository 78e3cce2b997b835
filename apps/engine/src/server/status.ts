import { ConchError, messageOf } from '@conch/core';
import { status } from '@grpc/grpc-js';

/**
 * A failure with its gRPC status. Clients tell Triton's failures apart by fragments of their text,
 * so messages throughout the server keep those fragments.
 */
export class StatusError extends Error {
  readonly code: status;

  constructor(code: status, message: string) {
    super(message);
    this.code = code;
  }

  static from(error: unknown): StatusError {
    if (error instanceof StatusError) return error;
    const callersFault = error instanceof ConchError && error.status === 400;
    return new StatusError(
      callersFault ? status.INVALID_ARGUMENT : status.INTERNAL,
      messageOf(error),
    );
  }
}

export function invalidArgument(message: string): StatusError {
  return new StatusError(status.INVALID_ARGUMENT, message);
}

export function unimplemented(message: string): StatusError {
  return new StatusError(status.UNIMPLEMENTED, message);
}
