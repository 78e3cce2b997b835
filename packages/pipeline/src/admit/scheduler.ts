import { ConchError, formatDuration, IdleTimer } from '@conch/core';
import type { Settings } from '@conch/core/settings';
import type { Context, Scope } from '../scope.ts';
import { CallLimit, type Sample } from './call-limit.ts';
import { ClientTimeout } from './client-timeout.ts';

const memoryMs = 60_000;
/** Without a margin, a long queue settles where its calls run out of time just as they are served. */
const margin = 1.25;

interface Waiter {
  scope: Scope;
  start(): void;
}

/** One key's calls to a model. Its batches have a flow of their own. */
class Flow {
  readonly waiting: Waiter[] = [];
  readonly clientTimeout = new ClientTimeout();
  readonly priority: number;
  inFlight = 0;
  startedAt = 0;
  /** When one of its calls last ran out of time. */
  overranAt = Number.NEGATIVE_INFINITY;
  /** A request may have several calls, and its caller leaves only once. */
  lastToLeave: WeakRef<Scope> | undefined;

  constructor(priority: number) {
    this.priority = priority;
  }
}

/**
 * A model's queue. It is kept here and not in the server, which serves strictly in order and works on
 * for callers who have left. Keys take turns, and a call that could not end in time is refused at once.
 */
export class Scheduler {
  /** Whether the server may run the model's calls as one batch. */
  batches = false;
  readonly #limit: CallLimit;
  readonly #queueTimeMs: number;
  readonly #flows = new Map<string, Flow>();
  #inFlight = 0;
  #waiting = 0;
  #answered = 0;
  #lastKey: string | undefined;
  /** When two keys last used the model together. */
  #contendedAt = Number.NEGATIVE_INFINITY;
  /** The timeout of the key whose callers last gave up, and when that was. */
  #impatience = { ms: 0, at: Number.NEGATIVE_INFINITY };
  #stall: IdleTimer | undefined;

  constructor({ timeout, queue_time }: Pick<Settings['limits'], 'timeout' | 'queue_time'>) {
    this.#limit = new CallLimit(timeout);
    this.#queueTimeMs = queue_time ?? Number.POSITIVE_INFINITY;
  }

  /** Makes the call when its turn comes. `work` outlives `scope` if other requests share it. */
  async run<T>(scope: Scope, work: Context, call: () => Promise<T>): Promise<T> {
    const flow = this.#flowOf(scope);
    let ahead = this.#inFlight;
    // A key's only call never waits here, so a quiet key is ahead of any flood.
    if (flow.waiting.length === 0 && (flow.inFlight === 0 || this.#hasRoom)) this.#start(flow);
    else {
      this.#refuseIfHopeless(flow, scope);
      ahead = await work.time('queue', () => this.#wait(flow, scope, work.signal));
    }

    const [began, answeredBefore] = [performance.now(), this.#answered];
    const sample = (): Sample => ({
      tookMs: performance.now() - began,
      ahead,
      answered: this.#answered - answeredBefore,
    });
    const finish = (): void => {
      this.#inFlight--;
      if (--flow.inFlight === 0 && flow.waiting.length === 0) flow.clientTimeout.noteIdle();
      this.#stall?.touch();
      this.#dispatch();
    };
    try {
      const answer = await call();
      this.#answered++;
      this.#limit.wantedMs = this.#wantedMs;
      this.#limit.noteAnswer(sample());
      if (!scope.signal.aborted) flow.clientTimeout.noteStay(performance.now() - scope.startedAt);
      finish();
      return answer;
    } catch (error) {
      if (ahead > 0) this.#noteAbort(flow, scope);
      // The server works on a call that was given up, so its place is not free yet.
      let leftMs = 0;
      if (work.signal.reason?.code === 'caller_left') leftMs = this.#limit.noteAbandoned(sample());
      else if (work.signal.aborted) leftMs = this.#limit.expectedMs(0) - sample().tookMs;
      if (leftMs > 0) setTimeout(finish, leftMs).unref();
      else finish();
      throw error;
    }
  }

  get #hasRoom(): boolean {
    return this.#inFlight < this.#limit.calls;
  }

  /** The latency that the model's present callers need of it. */
  get #wantedMs(): number {
    if (this.#queueTimeMs < memoryMs) return 0;
    const now = performance.now();
    const { ms, at } = this.#impatience;
    const inTimeMs = now - at < memoryMs ? ms / 3 : Number.POSITIVE_INFINITY;
    if (now - this.#contendedAt >= memoryMs) return inTimeMs;
    // A batcher needs a queue to fill its batches, and one key must not cost the others that.
    return this.batches && this.#limit.isParallel ? Math.max(inTimeMs, 4 * this.#limit.ownMs) : 0;
  }

  #flowOf({ key, priority }: Scope): Flow {
    if (priority === 0 && key !== this.#lastKey) {
      if (this.#lastKey !== undefined && this.#inFlight > 0) this.#contendedAt = performance.now();
      this.#lastKey = key;
    }
    const name = `${priority} ${key}`;
    const flow = this.#flows.get(name) ?? new Flow(priority);
    this.#flows.set(name, flow);
    return flow;
  }

  #start(flow: Flow): void {
    this.#inFlight++;
    flow.inFlight++;
    flow.startedAt = performance.now();
  }

  #refuseIfHopeless(flow: Flow, scope: Scope): void {
    if (flow.priority > 0) return;
    const now = performance.now();
    const oldest = flow.waiting.find((waiter) => !waiter.scope.signal.aborted);
    if (oldest) flow.clientTimeout.noteStay(now - oldest.scope.startedAt);

    let before = 0;
    for (const { waiting, priority } of this.#flows.values())
      if (priority === 0) before += Math.min(waiting.length, flow.waiting.length + 1);
    const neededMs = this.#limit.expectedMs(before);
    // An estimate may be wrong, so the time limit counts only once the queue has proved too long for it.
    const overran = now - flow.overranAt < memoryMs;
    const leftMs = Math.min(
      overran ? scope.deadline - Date.now() : Number.POSITIVE_INFINITY,
      flow.clientTimeout.confirmedMs - (now - scope.startedAt),
    );
    const needs = `behind ${before + this.#inFlight} calls it needs ${rounded(neededMs)}`;
    if (neededMs * margin > leftMs) throw busy(`${needs}, and the request has ${rounded(leftMs)}`);
    if (neededMs - this.#limit.expectedMs(0) > this.#queueTimeMs)
      throw busy(`${needs}, and limits.queue_time is ${rounded(this.#queueTimeMs)}`);
  }

  /** Gives the number of calls that were in flight at its start. */
  #wait(flow: Flow, scope: Scope, signal: AbortSignal): Promise<number> {
    signal.throwIfAborted();
    return new Promise((resolve, reject) => {
      const remove = (): void => {
        flow.waiting.splice(flow.waiting.indexOf(waiter), 1);
        signal.removeEventListener('abort', onAbort);
        clearTimeout(timer);
        if (--this.#waiting === 0) this.#stall?.stop();
      };
      const onAbort = (): void => {
        remove();
        this.#noteAbort(flow, scope);
        reject(signal.reason);
      };
      const expire = (): void => {
        remove();
        reject(
          busy(`the request waited for all of limits.queue_time, ${rounded(this.#queueTimeMs)}`),
        );
      };
      const start = (): void => {
        remove();
        resolve(this.#inFlight);
        this.#start(flow);
      };
      const waiter = { scope, start };
      const bounded = flow.priority === 0 && Number.isFinite(this.#queueTimeMs);
      const timer = bounded ? setTimeout(expire, this.#queueTimeMs) : undefined;
      signal.addEventListener('abort', onAbort);
      flow.waiting.push(waiter);
      if (++this.#waiting === 1) this.#watchForStall();
    });
  }

  #watchForStall(): void {
    // The model's own time may be learned, or change, during the wait.
    const { targetMs } = this.#limit;
    this.#stall?.stop();
    this.#stall = new IdleTimer(targetMs, () => {
      if (this.#limit.targetMs > targetMs) return this.#watchForStall();
      this.#limit.noteStall();
      this.#dispatch();
    });
  }

  #dispatch(): void {
    while (this.#waiting > 0) {
      const [flow] = [...this.#flows.values()]
        .filter(({ waiting, inFlight }) => waiting.length > 0 && (inFlight === 0 || this.#hasRoom))
        .sort(
          (a, b) => a.priority - b.priority || a.inFlight - b.inFlight || a.startedAt - b.startedAt,
        );
      if (!flow) return;
      // Those who would run out of time are passed over, but not refused: they may yet prove patient.
      const [now, neededMs] = [performance.now(), this.#limit.expectedMs(0) * margin];
      const [timeoutMs, due] = [flow.clientTimeout.ms, Date.now() + neededMs];
      // A call that has outlived its caller is shared with another, whose time is not known.
      const inTime = flow.waiting.find(
        ({ scope }) =>
          scope.signal.aborted ||
          (scope.deadline > due && now - scope.startedAt + neededMs < timeoutMs),
      );
      (inTime ?? flow.waiting.at(-1))?.start();
    }
  }

  #noteAbort(flow: Flow, scope: Scope): void {
    const code = scope.signal.reason?.code;
    if (code === 'timeout') flow.overranAt = performance.now();
    if (code !== 'caller_left' || flow.priority > 0 || flow.lastToLeave?.deref() === scope) return;
    flow.lastToLeave = new WeakRef(scope);
    flow.clientTimeout.noteDeparture(performance.now() - scope.startedAt);
    const { ms } = flow.clientTimeout;
    if (Number.isFinite(ms)) this.#impatience = { ms, at: performance.now() };
    this.#limit.wantedMs = this.#wantedMs;
  }
}

function rounded(ms: number): string {
  return formatDuration(Math.max(Math.ceil(ms), 0));
}

function busy(why: string): ConchError {
  return new ConchError('overloaded', `The model is too busy to answer in time: ${why}.`, {
    retryAfterSeconds: 1,
  });
}
