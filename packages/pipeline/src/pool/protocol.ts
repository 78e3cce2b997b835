import type { ErrorCode } from '@conch/core';

/** Functions that a worker offers. Their arguments and results are cloned between threads. */
export type Steps = Record<string, (...args: never[]) => unknown>;

export interface Job {
  step: string;
  args: unknown[];
}

/** A cloned Error loses its own fields, so a refusal crosses as plain data. */
export type Outcome =
  { value: unknown } | { refusal: { code: ErrorCode; message: string; param: string | undefined } };
