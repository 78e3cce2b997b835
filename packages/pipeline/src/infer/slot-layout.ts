import type { RequestedOutput } from '@conch/backend';
import { type Storage, sliceStorage } from '@conch/tensor';

export interface ExpectedOutput extends Omit<RequestedOutput, 'target'> {
  /** The most that it can take, or 0 if that is unknown. */
  byteLength: number;
}

/** Below this, sending a tensor over the channel costs less than passing it through a file. */
export const largeTensorBytes = 64 * 1024;

/** Rounds up to where the next tensor may start, whatever its datatype. */
export function aligned(position: number): number {
  return Math.ceil(position / 64) * 64;
}

/** Where things go in a slot: the inputs first, then each large output. */
export class SlotLayout {
  readonly inputBytes: number;
  readonly byteLength: number;
  readonly #outputs: { output: ExpectedOutput; start: number | undefined }[];

  constructor(inputBytes: number, outputs: readonly ExpectedOutput[]) {
    let end = inputBytes;
    // Copied, because a task may raise its estimate while this call is still on its way.
    this.#outputs = outputs.map(({ ...output }) => {
      if (output.byteLength < largeTensorBytes) return { output, start: undefined };
      const start = aligned(end);
      end = start + output.byteLength;
      return { output, start };
    });
    this.inputBytes = inputBytes;
    this.byteLength = end;
  }

  /** The outputs to ask for, with their places in the slot's file if it has one. */
  outputsIn(file: Storage | undefined): RequestedOutput[] {
    return this.#outputs.map(({ output: { byteLength, ...output }, start }) => ({
      ...output,
      target: file && start !== undefined ? sliceStorage(file, start, byteLength) : undefined,
    }));
  }
}
