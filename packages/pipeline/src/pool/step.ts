import type { ErrorCode } from '@conch/core';

interface StepOptions {
  /** The size up to which it takes less time than a thread hop does. Usually in bytes. */
  inlineSize?: number;
  /** Keeps an inline run out of Server-Timing, where it would make a cache hit look like a miss. */
  untimed?: boolean;
  /** For users' code, which may never return: its worker is replaced at the request's deadline. */
  terminate?: boolean;
}

export type StepFunction = (...args: never[]) => unknown;

/** A function that can run in a worker. Its arguments and its result are cloned between threads. */
export interface Step<Run extends StepFunction = StepFunction> extends StepOptions {
  module: string;
  index: number;
  phase: 'read' | 'encode' | 'decode';
  inlineSize: number;
  run: Run;
}

export type StepRequest = Pick<Step, 'module' | 'index'> & { args: readonly unknown[] };

/** A cloned Error loses its own fields, so a refusal crosses as plain data. */
export type StepReply =
  | { value: unknown }
  | { refusal: { code: ErrorCode; message: string; param: string | undefined; cause: unknown } };

/** What a step has unless it says otherwise. */
export const inlineSize = 16 * 1024;

const stepsByModule = new Map<string, Step[]>();

/**
 * Gives the function that defines a module's steps. Pass `import.meta.url`: a worker imports the
 * same module when it is first sent one of them.
 */
export function stepsIn(module: string) {
  const steps: Step[] = [];
  stepsByModule.set(module, steps);
  return <Run extends StepFunction>(
    phase: Step['phase'],
    run: Run,
    options: StepOptions = {},
  ): Step<Run> => {
    const step = { module, index: steps.length, phase, run, inlineSize, ...options };
    steps.push(step);
    return step;
  };
}

export async function stepFor({ module, index }: StepRequest): Promise<Step> {
  if (!stepsByModule.has(module)) await import(module);
  return stepsByModule.get(module)?.[index] as Step;
}
