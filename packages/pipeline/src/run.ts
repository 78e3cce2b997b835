import type { Backend, InferRequest, InferResponse, Model, Responses } from '@conch/backend';
import { ConchError } from '@conch/core';
import type { Settings } from '@conch/core/settings';
import { metrics, recording } from '@conch/telemetry';
import { type Storage, sliceStorage } from '@conch/tensor';
import { onlyRequested, withOutputs } from './ensemble.ts';
import type { Lane } from './lane.ts';
import { awaitFirst, type Patience } from './patience.ts';
import { type Recall, recall } from './recall.ts';
import type { Effort, Scope } from './scope.ts';
import type { Shelf } from './shelf.ts';
import { aligned, type ExpectedOutput, largeTensorBytes, SlotLayout } from './slot-layout.ts';
import { placeTensors } from './steps/place-tensors.ts';
import { countTokens, type Operation, TokenMeter } from './token-meter.ts';
import { inWorker, type Work, type Workers } from './workers.ts';

export interface Resources {
  backend: Backend;
  workers: Workers;
  limits: Settings['limits'];
}

/** The model that a request goes through, with its shares of Conch. */
export interface Target {
  model: Model;
  lane: Lane;
  shelf: Shelf | undefined;
  /** Outputs that every call asks for, whether or not its task reads them. */
  requiredOutputs: readonly string[];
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
  /** The version that answered. */
  version: string;
  readonly #resources: Resources;
  readonly #target: Target;
  readonly #scope: Scope;
  readonly #effort: Effort;

  constructor(resources: Resources, target: Target, scope: Scope, effort: Effort = scope) {
    this.limits = resources.limits;
    this.version = target.model.currentVersion;
    this.#resources = resources;
    this.#target = target;
    this.#scope = scope;
    this.#effort = effort;
  }

  get caches(): boolean {
    return this.#target.shelf !== undefined && this.#scope.useCache;
  }

  /**
   * An answer for each input, from the cache where it can. `compute` makes the rest, on a run of
   * its own that identical requests share.
   */
  async cachedEach<T>(
    inputs: Recall['inputs'],
    compute: (positions: number[], run: Run) => Promise<T[]>,
  ): Promise<T[]> {
    const scope = this.#scope;
    const { model, shelf } = this.#target;
    const computeAll = (): Promise<T[]> => compute([...inputs.keys()], this);
    if (!shelf || !this.caches) {
      scope.cacheStatus = 'bypass';
      return computeAll();
    }
    const found = await recall({ inputs, shelf, scope, run: this }, async (positions, signal) => {
      const run = new Run(this.#resources, this.#target, scope, scope.under(signal));
      const answers = await compute(positions, run);
      const values = answers.map((answer) => ({ answer, version: run.version }));
      // The keys name the version that was expected.
      return { values, keep: run.version === model.currentVersion };
    });
    if (new Set(found.map(({ version }) => version)).size > 1) {
      // The model changed under this request, and two versions' answers must not be mixed.
      scope.cacheStatus = 'miss';
      return computeAll();
    }
    this.version = found[0]?.version ?? this.version;
    return found.map(({ answer }) => answer);
  }

  /** The same for one answer. `input` is all that it depends on, apart from the model. */
  async cached<T>(input: Recall['inputs'][number], compute: (run: Run) => Promise<T>): Promise<T> {
    const [answer] = await this.cachedEach([input], async (_, run) => [await compute(run)]);
    return answer as T;
  }

  /** Encode, infer and decode, in a slot that is held from the first to the last. */
  exchange<Encoded, Answer>(call: Exchange<Encoded, Answer>): Promise<Answer> {
    // The slot is opened only when a worker is free, so a long queue holds no memory.
    return this.#throughSlot(call, new SlotLayout(call.inputBytes, call.outputs), (open) =>
      this.inWorker('encode', async (work) => call.encode(work, await open())),
    );
  }

  /** Infer and decode, for inputs that exist already. They take a slot only if that pays. */
  async send<Answer>(call: Call<unknown, Answer> & Inputs): Promise<Answer> {
    const { inputs } = call;
    const inputBytes = inputs.reduce((sum, { data }) => sum + aligned(data.byteLength), 0);
    const layout = new SlotLayout(inputBytes, call.outputs);
    if (layout.byteLength < largeTensorBytes || !this.#resources.backend.sharesMemory) {
      if (layout.byteLength >= largeTensorBytes) metrics.sharedFallbacks.of().add();
      const { id, parameters } = call;
      return call.decode(
        await this.#infer({ id, parameters, inputs, outputs: layout.outputsIn(undefined) }),
        undefined,
      );
    }
    return this.#throughSlot(call, layout, async (open) => ({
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
    const { backend } = this.#resources;
    const { model, requiredOutputs } = this.#target;
    const open = () =>
      this.#call(withOutputs(request, requiredOutputs), (sent) =>
        backend.stream(model, sent, scope.signal),
      );
    const { first, responses } = await awaitFirst(open, scope, patience);
    this.version = first?.modelVersion || this.version;
    return responses;
  }

  inWorker<T>(phase: 'encode' | 'decode', use: (work: Work) => Promise<T>): Promise<T> {
    return inWorker(this.#resources, this.#effort, phase, use);
  }

  meter(operation: Operation): TokenMeter {
    return new TokenMeter(this.#scope, operation);
  }

  countEmbedded(tokens: number): void {
    countTokens(this.#scope, 'embeddings', 'input', tokens);
  }

  /** For work that costs less than the hop to a thread would. */
  inline<T>(phase: 'encode' | 'decode', work: () => T): Promise<T> {
    return this.#effort.time(phase, work);
  }

  async #throughSlot<Encoded, Answer>(
    call: Omit<Exchange<Encoded, Answer>, 'inputBytes' | 'encode'>,
    layout: SlotLayout,
    fill: (open: () => Promise<Storage>) => Promise<Encoded & Inputs>,
  ): Promise<Answer> {
    const reservation = await this.#effort.time('queue', () =>
      this.#target.lane.reserve(layout.byteLength, this.#effort),
    );
    try {
      const encoded = await fill(async () =>
        sliceStorage((await reservation.open()).storage, 0, layout.inputBytes),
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
    const { model, lane, requiredOutputs } = this.#target;
    const effort = this.#effort;
    const whole = withOutputs(request, requiredOutputs);
    const response = await lane.pace.within(effort.deadline, () =>
      effort.time('infer', () =>
        this.#call(whole, (sent) => this.#resources.backend.infer(model, sent, effort)),
      ),
    );
    this.version = response.modelVersion || this.version;
    return whole === request ? response : onlyRequested(response, request);
  }

  /** Counts a call to the backend, and makes it a part of the request's trace. */
  async #call<T>(request: InferRequest, send: (request: InferRequest) => Promise<T>): Promise<T> {
    const { trace, model } = this.#scope;
    let outcome = 'ok';
    try {
      return await (trace?.call('infer', (headers) => send({ ...request, headers })) ??
        send(request));
    } catch (error) {
      outcome = ConchError.from(error).code;
      throw error;
    } finally {
      if (recording.on) metrics.backendCalls.of(model, outcome).add();
    }
  }
}
