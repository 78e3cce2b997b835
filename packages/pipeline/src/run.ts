import type { Backend, InferRequest, InferResponse, Model, Responses } from '@conch/backend';
import type { Settings } from '@conch/core/settings';
import { type Storage, sliceStorage } from '@conch/tensor';
import { awaitFirst, type Patience } from './patience.ts';
import type { Scope } from './scope.ts';
import { aligned, type ExpectedOutput, largeTensorBytes, SlotLayout } from './slot-layout.ts';
import { placeTensors } from './steps/place-tensors.ts';
import { priority, type Work, type Workers } from './workers.ts';

export interface Resources {
  backend: Backend;
  workers: Workers;
  limits: Settings['limits'];
}

type Inputs = Pick<InferRequest, 'inputs'>;

/** One call to the model, as a task describes it. */
interface Call<Encoded, Answer> extends Pick<InferRequest, 'id' | 'parameters'> {
  /** The outputs to ask for; none means all. Large ones of known size come back through shared memory. */
  outputs: readonly ExpectedOutput[];
  /** The outputs may lie in the slot, so they are good only until this resolves. */
  decode(response: InferResponse, encoded: Encoded): Promise<Answer>;
}

/** A call whose inputs a worker writes straight into the slot. */
export interface Exchange<Encoded, Answer> extends Omit<Call<Encoded, Answer>, 'decode'> {
  /** The most that `encode` will write. */
  inputBytes: number;
  encode(work: Work, target: Storage): Promise<Encoded & Inputs>;
  /** `inferAgain` sends other tensors that `encode` wrote. Its outputs overwrite the last ones. */
  decode(
    response: InferResponse,
    encoded: Encoded,
    inferAgain: (inputs: Inputs['inputs']) => Promise<InferResponse>,
  ): Promise<Answer>;
}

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
  exchange<Encoded, Answer>(call: Exchange<Encoded, Answer>): Promise<Answer> {
    // The slot is opened only when a worker is free, so a long queue holds no memory.
    return this.#throughSlot(call, call.inputBytes, (open) =>
      this.inWorker('encode', async (work) => call.encode(work, await open())),
    );
  }

  /** Infer and decode, for inputs that exist already. They take a slot only if that pays. */
  async send<Answer>(call: Call<unknown, Answer> & Inputs): Promise<Answer> {
    const { inputs } = call;
    const inputBytes = inputs.reduce((sum, { data }) => sum + aligned(data.byteLength), 0);
    const layout = new SlotLayout(inputBytes, call.outputs);
    if (layout.byteLength < largeTensorBytes || !this.#resources.backend.sharesMemory) {
      const { id, parameters } = call;
      return call.decode(
        await this.#infer({ id, parameters, inputs, outputs: layout.outputsIn(undefined) }),
        undefined,
      );
    }
    return this.#throughSlot(call, inputBytes, async (open) => ({
      inputs:
        inputBytes < largeTensorBytes
          ? placeTensors(inputs, await open())
          : await this.inWorker('encode', async (work) =>
              work('placeTensors', inputs, await open()),
            ),
    }));
  }

  /** Resolves at the model's first response. From here on `patience` replaces the request's deadline. */
  async stream(request: Omit<InferRequest, 'slot'>, patience: Patience): Promise<Responses> {
    const scope = this.#scope;
    const open = async (): Promise<Responses> => {
      const call = await this.#resources.backend.stream(this.#model, request, scope.signal);
      this.origin.backend = call.serverName;
      return call.responses;
    };
    const { first, responses } = await awaitFirst(open, scope, patience);
    this.origin.version = first?.modelVersion ?? this.origin.version;
    return responses;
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

  async #throughSlot<Encoded, Answer>(
    call: Omit<Exchange<Encoded, Answer>, 'inputBytes' | 'encode'>,
    inputBytes: number,
    fill: (open: () => Promise<Storage>) => Promise<Encoded & Inputs>,
  ): Promise<Answer> {
    const { signal } = this.#scope;
    const layout = new SlotLayout(inputBytes, call.outputs);
    const reservation = await this.#scope.time('queue', () =>
      this.#resources.backend.slots.reserve(layout.byteLength, { signal }),
    );
    try {
      const encoded = await fill(async () =>
        sliceStorage((await reservation.open()).storage, 0, inputBytes),
      );
      const slot = await reservation.open();
      const { id, parameters } = call;
      const outputs = layout.outputsIn(slot.file?.storage);
      const infer = (inputs: Inputs['inputs']) =>
        this.#infer({ id, parameters, inputs, outputs, slot });
      return await call.decode(await infer(encoded.inputs), encoded, infer);
    } finally {
      reservation.release();
    }
  }

  async #infer(request: InferRequest): Promise<InferResponse> {
    const response = await this.#scope.time('infer', () =>
      this.#resources.backend.infer(this.#model, request, this.#scope),
    );
    this.origin = { version: response.modelVersion, backend: response.serverName };
    return response;
  }
}
