import type { Tool } from '@conch/core/api';

export interface ToolCall {
  name: string;
  /** JSON. */
  arguments: string;
}

/** How a family of models writes its calls. */
export interface ToolFormat {
  /** Starts a call. */
  open?: string;
  /** How a call with no marker begins, white space aside. It must start the answer. */
  bare?: readonly string[];
  /** Ends a call. Without one, a call ends with its first JSON object or list. */
  close?: string;
  /** Whether a `close` that follows this text lies inside a value. */
  inValue?(body: string): boolean;
  /** Whether a call that was cut off could look whole, so that it counts only with its `close`. */
  needsClose?: boolean;
  /** What the model writes when it waits for results. */
  stop?: string;
  /** The calls in the text between the markers, or undefined if it is malformed. */
  read(body: string, tools: readonly Tool[]): ToolCall[] | undefined;
}
