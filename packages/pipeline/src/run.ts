import type { Backend, InferRequest, Model } from '@conch/backend';
import type { Settings } from '@conch/core/settings';
import { type Storage, sliceStorage, type Tensor } from '@conch/tensor';
import type { Scope } from './scope.ts';
import { priority, type Work, type Workers } from './workers.ts';

export interface Resources {
  backend: Backend;
  workers: Workers;
  limits: Settings['limits'];
}

/** One call to the model, as a task describes it. */
export interface Exchange<Encoded, Answer> {
  /** The most that `encode` will write. */
  inputBytes: number;
  /** The outputs to ask for. Large ones of known size come back through shared memory. */
  outputs: readonly { name: string; byteLength: number }[];
  encode(work: Work, target: Storage): Promise<Encoded & Pick<InferRequest, 'inputs'>>;
  /** The outputs may lie in the slot, so they are good only until this resolves. */
  decode(outputs: Tensor[], encoded: Encoded): Promise<Answer>;
}

/** Below this, copying an output over the channel costs less than reading it from a file. */
const largeOutputBytes = 64 * 1024;
/** Keeps every tensor in a slot aligned for its datatype. */
const alignment = 64;

/** One request's way through a model. It gives a task the phases that all tasks share. */
export class Run {
  readonly limits: Settings['limits'];
  /** Who answered the last call. */
  origin: { version: string; backend: string };
  readonly #resources: Resources;
  readonly #model: Model;
  readonly #scope: Scope;

  constructor(resources: Resources, model: Model, scope: Scope) {
    this.limits = resources.limits;
    this.origin = { version: model.currentVersion, backend: '' };
    this.#resources = resources;
    this.#model = model;
    this.#scope = scope;
  }

  /** Encode, infer and decode, in a slot that is held from the first to the last. */
  async exchange<Encoded, Answer>(exchange: Exchange<Encoded, Answer>): Promise<Answer> {
    const { backend } = this.#resources;
    const scope = this.#scope;
    const { rooms, byteLength } = layOut(exchange);
    const reservation = await scope.time('queue', () =>
      backend.slots.reserve(byteLength, { signal: scope.signal }),
    );
    try {
      // The slot is opened only when a worker is free, so a long queue holds no memory.
      const { slot, encoded } = await this.inWorker('encode', async (work) => {
        const slot = await reservation.open();
        return {
          slot,
          encoded: await exchange.encode(work, sliceStorage(slot.storage, 0, exchange.inputBytes)),
        };
      });
      const outputs = rooms.map(({ name, start, byteLength }) => ({
        name,
        target:
          slot.file && byteLength > 0 ? sliceStorage(slot.storage, start, byteLength) : undefined,
      }));
      const response = await scope.time('infer', () =>
        backend.infer(this.#model, { inputs: encoded.inputs, outputs, slot }, scope),
      );
      this.origin = { version: response.modelVersion, backend: response.serverName };
      return await exchange.decode(response.outputs, encoded);
    } finally {
      reservation.release();
    }
  }

  inWorker<T>(phase: 'encode' | 'decode', use: (work: Work) => Promise<T>): Promise<T> {
    const scope = this.#scope;
    return this.#resources.workers.withWorker(scope, priority[phase], (work) =>
      scope.time(phase, () => use(work)),
    );
  }

  /** For work that costs less than the hop to a thread would. */
  inline<T>(phase: 'encode' | 'decode', work: () => T): Promise<T> {
    return this.#scope.time(phase, work);
  }
}

/** Places the large outputs in the slot, after the input. The others get no room. */
function layOut({
  inputBytes,
  outputs,
}: Pick<Exchange<unknown, unknown>, 'inputBytes' | 'outputs'>) {
  let end = inputBytes;
  const rooms = outputs.map(({ name, byteLength }) => {
    if (byteLength < largeOutputBytes) return { name, start: 0, byteLength: 0 };
    const start = Math.ceil(end / alignment) * alignment;
    end = start + byteLength;
    return { name, start, byteLength };
  });
  return { rooms, byteLength: end };
}
