import { ConchError, type ErrorCode } from '@conch/core';

/** A refusal of one input among many. */
export class InputError extends ConchError {
  readonly index: number;
  readonly #reason: string;

  constructor(code: ErrorCode, reason: string, index: number, param = `input[${index}]`) {
    super(code, `${param}: ${reason}.`, { param });
    this.index = index;
    this.#reason = reason;
  }

  /** The same refusal, for a caller who knows the input by another index or name. */
  at(index: number, param?: string): InputError {
    return new InputError(this.code, this.#reason, index, param);
  }
}
