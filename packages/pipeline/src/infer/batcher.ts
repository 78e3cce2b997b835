import type { InferResponse } from '@conch/backend';
import { ConchError, type ErrorCode } from '@conch/core';
import { ModelContext } from '../model-context.ts';
import type { Context } from '../scope.ts';
import type { Merger, UnaryCall } from '../task.ts';

/** Takes one call through the model, and gives what its `decode` made. */
type Send = <T>(context: ModelContext, call: UnaryCall<T>) => Promise<T[]>;

interface Member<Part> {
  part: Part;
  context: ModelContext;
  settle(response: Promise<InferResponse>): void;
}

/** One key's calls. Keys are kept apart, so that the model's queue can give each its turn. */
interface Queue<Part> {
  inFlight: number;
  waiting: Member<Part>[];
}

/** One runs while the next is on its way. */
const callsPerServer = 2;
const [trialSize, mostTrials] = [4, 8];
/** Failures that no single input causes, and that each member would get alone too. */
const commonFaults: readonly ErrorCode[] = [
  'backend_unavailable',
  'caller_left',
  'model_not_ready',
  'overloaded',
  'timeout',
];

/** Dynamic batching: the calls that come while a model is busy go to it as one. */
export class Batcher<Part> {
  readonly #merger: Merger<Part>;
  readonly #send: Send;
  readonly #queues = new Map<string | undefined, Queue<Part>>();
  /** Until a trial shows that no answer depends on its neighbours, every call goes alone. */
  #state: 'untried' | 'trying' | 'sound' | 'unsound' = 'untried';
  #trials = 0;

  constructor(merger: Merger<Part>, send: Send) {
    this.#merger = merger;
    this.#send = send;
  }

  /** Makes the call at once if the model is idle enough, and otherwise decodes its share of a merged one. */
  async run<T>(context: ModelContext, call: UnaryCall<T>, part: Part): Promise<T[]> {
    const { scope, work } = context;
    const queue = this.#queues.get(scope.key) ?? { inFlight: 0, waiting: [] };
    this.#queues.set(scope.key, queue);
    const merging = this.#state === 'sound' || this.#state === 'untried';
    if (!merging || (queue.waiting.length === 0 && this.#hasRoom(queue, context)))
      return this.#counted(queue, this.#send(context, call));

    work.signal.throwIfAborted();
    const since = performance.now();
    const response = await new Promise<InferResponse>((resolve, reject) => {
      const leave = (): void => {
        queue.waiting = queue.waiting.filter((other) => other !== member);
        reject(work.signal.reason);
      };
      const settle = (response: Promise<InferResponse>): void => {
        scope.book('queue', since);
        response
          .then(resolve, reject)
          .finally(() => work.signal.removeEventListener('abort', leave));
      };
      const member = { part, context, settle };
      work.signal.addEventListener('abort', leave);
      queue.waiting.push(member);
      this.#dispatch(queue);
    });
    return call.decode(response, () => Promise.reject(new Error('A merged call is made once.')));
  }

  #hasRoom({ inFlight }: Queue<Part>, { target }: ModelContext): boolean {
    return inFlight < callsPerServer || inFlight < callsPerServer * target.backend.report().length;
  }

  #counted<T>(queue: Queue<Part>, call: Promise<T>): Promise<T> {
    queue.inFlight++;
    return call.finally(() => {
      queue.inFlight--;
      this.#dispatch(queue);
    });
  }

  #dispatch(queue: Queue<Part>): void {
    for (let [first] = queue.waiting; first; [first] = queue.waiting) {
      const parts = queue.waiting.map(({ part }) => part);
      // A full call has nothing to wait for, so many instances of a model are kept busy too.
      if (!this.#hasRoom(queue, first.context) && !this.#merger.isFull(parts)) return;
      const chosen = new Set(this.#merger.select(parts));
      const members = queue.waiting.filter(({ part }) => chosen.has(part));
      queue.waiting = queue.waiting.filter(({ part }) => !chosen.has(part));
      const responses = this.#answer(members);
      for (const [at, { settle }] of members.entries())
        settle(responses[at] as Promise<InferResponse>);
      void this.#counted(queue, Promise.allSettled(responses));
    }
  }

  #answer(members: Member<Part>[]): Promise<InferResponse>[] {
    const alone = async (member: Member<Part>) =>
      (await this.#exchange([member]))[0] as InferResponse;
    if (members.length > 1 && this.#state === 'sound') {
      const together = this.#exchange(members);
      return members.map((member, at) =>
        together.then(
          (responses) => responses[at] as InferResponse,
          (error: unknown) =>
            commonFaults.includes(ConchError.from(error).code)
              ? Promise.reject(error)
              : alone(member),
        ),
      );
    }
    const responses = members.map(alone);
    if (members.length > 1 && this.#state === 'untried')
      void this.#trial(members.slice(0, trialSize), responses.slice(0, trialSize));
    return responses;
  }

  /** A model that quantizes over the whole batch fails this. */
  async #trial(members: Member<Part>[], alone: Promise<InferResponse>[]): Promise<void> {
    this.#state = 'trying';
    const agree = await Promise.all([Promise.all(alone), this.#exchange(members)]).then(
      (both) => this.#merger.agree(...both),
      () => undefined,
    );
    if (agree !== undefined) this.#state = agree ? 'sound' : 'unsound';
    else this.#state = ++this.#trials % mostTrials === 0 ? this.#rest() : 'untried';
  }

  /** Trials that prove nothing cost a call each, so a run of them is followed by a minute of none. */
  #rest(): 'unsound' {
    setTimeout(() => (this.#state = 'untried'), 60_000).unref();
    return 'unsound';
  }

  async #exchange(members: Member<Part>[]): Promise<InferResponse[]> {
    const contexts = members.map(({ context }) => context);
    const { target, scope } = contexts[0] as ModelContext;
    const left = new AbortController();
    const leave = (): void => {
      if (contexts.every(({ work }) => work.signal.aborted))
        left.abort(contexts[0]?.work.signal.reason);
    };
    const work: Context = {
      signal: left.signal,
      deadline: Math.max(...contexts.map(({ work }) => work.deadline)),
      priority: scope.priority,
      async time(phase, work) {
        const start = performance.now();
        try {
          return await work();
        } finally {
          for (const { scope } of contexts) scope.book(phase, start);
        }
      },
    };
    leave();
    for (const { work } of contexts) work.signal.addEventListener('abort', leave);
    try {
      const shared = new ModelContext(target, scope, work);
      const parts = members.map(({ part }) => part);
      return await this.#send(shared, this.#merger.merge(parts, shared));
    } finally {
      for (const { work } of contexts) work.signal.removeEventListener('abort', leave);
    }
  }
}
