import type { InferRequest, InferResponse, Model, Responses } from '@conch/backend';
import type { KeyPart } from '@conch/cache';
import type { ModelSettings, Settings } from '@conch/core/settings';
import type { Storage } from '@conch/tensor';
import type { ExpectedOutput } from './infer/slot-layout.ts';
import type { StreamTimeouts } from './infer/stream-timeouts.ts';
import type { Operation, TokenMeter } from './infer/token-meter.ts';
import type { StepArgs, StepResult } from './pool/pool.ts';
import type { Step, StepFunction } from './pool/step.ts';

/** How one kind of input becomes tensors, and how tensors become an answer. */
export interface PipelineTask<
  Own = ModelSettings,
  Input = unknown,
  Options = unknown,
  Answer = unknown,
> {
  contract: { name: string; input: unknown; cache?: 'opt-in' | 'never' };
  /** Runs once for each form that the model takes. Throws `model_mismatch` if the settings do not fit it. */
  prepare(settings: Own, model: Model): Runner<Input, Options, Answer, unknown>;
}

/** A task's part in each phase, for one model. `runPhases` calls these in order. */
export interface Runner<Input, Options, Answer, Parsed = Input> {
  /** For an input that must be parsed before it is known whether its answer may be cached. */
  read?(input: Input, context: TaskContext): Promise<Parsed>;
  /** All that an answer depends on, apart from the model and its settings. Without it, none is cached. */
  cacheKey?(input: Parsed, options: Options, context: TaskContext): KeyPart[] | undefined;
  /** The calls to the model that answer these inputs, which the cache did not have. */
  calls(
    inputs: readonly Parsed[],
    options: Options,
    context: TaskContext,
  ): Call<Answer>[] | Promise<Call<Answer>[]>;
  /** Sees every answer, cached or not, to count it in the metrics. */
  record?(answers: readonly Answer[], context: TaskContext): void;
  /** How many of a batch's items to take at a time, given `limits.tensor_memory`. Defaults to 1. */
  groupSize?(tensorMemory: number): number;
  /** Joins concurrent requests' calls, of those that have a `part`. */
  merger?: Merger<unknown> | undefined;
}

export interface Merger<Part> {
  /** Whether these would fill a call. */
  isFull(waiting: readonly Part[]): boolean;
  /** The first, and those that can share its call. */
  select(waiting: readonly Part[]): Part[];
  /** One call, whose answers are the responses that the parts would have got alone, in memory of their own. */
  merge(parts: readonly Part[], context: TaskContext): UnaryCall<InferResponse>;
  /** Whether the same parts got the same responses both ways. Undefined if these prove nothing. */
  agree(alone: InferResponse[], together: InferResponse[]): boolean | undefined;
}

export type Call<Answer> = UnaryCall<Answer> | StreamCall<Answer>;

type Tensors = InferRequest['inputs'];

export interface UnaryCall<Answer> extends Pick<InferRequest, 'id' | 'parameters'> {
  /** The inputs that it answers, by position. Defaults to all of them, in order. */
  positions?: readonly number[];
  /** What the runner's `merger` needs to make this call together with others. */
  part?: unknown;
  /** The tensors, or a way for a worker to write up to `byteLength` of them straight into a slot. */
  inputs: Tensors | { byteLength: number; encode(open: () => Promise<Storage>): Promise<Tensors> };
  /** The outputs to ask for; none means all. Large ones of known size come back through shared memory. */
  outputs: readonly ExpectedOutput[];
  /**
   * If any output was expected to be large, all lie in reused memory, and are good only until this
   * resolves. `inferAgain` sends other tensors that `encode` wrote, and may overwrite the last outputs.
   */
  decode(
    response: InferResponse,
    inferAgain: (inputs: Tensors) => Promise<InferResponse>,
  ): Promise<Answer[]>;
}

/** For one input. Its answer is made at the model's first response, and must then be read or left. */
export interface StreamCall<Answer> extends Omit<InferRequest, 'slot' | 'borrow' | 'headers'> {
  /** These replace the request's deadline. */
  timeouts: StreamTimeouts;
  /** If the model fails before its first response: gives other inputs to try, or throws. */
  recover?(error: unknown): Tensors;
  decode(responses: Responses): Answer | Promise<Answer>;
}

/** What a task may use while it answers a request. */
export interface TaskContext {
  readonly limits: Settings['limits'];
  /** Whether this request's answers may come from the cache and go into it. */
  readonly caches: boolean;
  /** Runs a step, in a worker unless `size` is within its `inlineSize`. */
  step<Run extends StepFunction>(
    step: Step<Run>,
    args: StepArgs<Run>,
    size?: number,
  ): Promise<StepResult<Run>>;
  meter(operation: Operation): TokenMeter;
  countInputTokens(operation: Operation, tokens: number): void;
}
