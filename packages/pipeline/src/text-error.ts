import { ConchError, type ErrorCode } from '@conch/core';

/** A refusal of one text among many. */
export class TextError extends ConchError {
  readonly index: number;
  readonly #reason: string;

  constructor(code: ErrorCode, reason: string, index: number, param = `input[${index}]`) {
    super(code, `${param}: ${reason}.`, { param });
    this.index = index;
    this.#reason = reason;
  }

  /** The same refusal, for a caller who knows the text by another index or name. */
  at(index: number, param?: string): TextError {
    return new TextError(this.code, this.#reason, index, param);
  }
}
