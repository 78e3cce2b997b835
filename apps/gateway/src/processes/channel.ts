import type { ChildProcess } from 'node:child_process';
import { SetupError } from '@conch/core';

/** Functions by name. Their arguments and results must survive a structured clone. */
type Handlers<Self> = { [Name in keyof Self]: (...args: never[]) => unknown };

type Answer<Handler extends (...args: never[]) => unknown> = Awaited<ReturnType<Handler>>;

type Message =
  | { name: string; args: unknown[]; id?: number }
  | { id: number; value: unknown }
  | { id: number; error: unknown; plain: boolean };

interface Waiter {
  resolve(value: never): void;
  reject(error: unknown): void;
}

/** Calls the functions of the process at the other end, and lets it call `own`. Order is kept. */
export class Channel<Theirs extends Handlers<Theirs>> {
  readonly #peer: ChildProcess;
  readonly #own: Record<string, (...args: unknown[]) => unknown>;
  readonly #waiters = new Map<number, Waiter>();
  #nextId = 1;

  constructor(peer: ChildProcess | NodeJS.Process, own: object) {
    this.#peer = peer as ChildProcess;
    this.#own = own as Record<string, (...args: unknown[]) => unknown>;
    this.#peer.on('message', (message: Message) => this.#receive(message));
    const abandonAll = (): void => {
      for (const id of this.#waiters.keys()) this.#abandon(id);
    };
    this.#peer.on('disconnect', abandonAll).on('error', abandonAll);
  }

  /** Rejects with what the function threw, or with `PeerGone`. */
  ask<Name extends keyof Theirs & string>(
    name: Name,
    ...args: Parameters<Theirs[Name]>
  ): Promise<Answer<Theirs[Name]>> {
    const id = this.#nextId++;
    return new Promise((resolve, reject) => {
      this.#waiters.set(id, { resolve, reject });
      this.#send({ name, args, id }, () => this.#abandon(id));
    });
  }

  /** Expects no answer, and does nothing if the other process has ended. */
  tell<Name extends keyof Theirs & string>(name: Name, ...args: Parameters<Theirs[Name]>): void {
    this.#send({ name, args });
  }

  #receive(message: Message): void {
    if ('name' in message) {
      const run = async () => this.#own[message.name]?.(...message.args);
      const { id } = message;
      if (id === undefined) return void run();
      run().then(
        (value) => this.#send({ id, value }),
        (error: unknown) => this.#send({ id, error, plain: error instanceof SetupError }),
      );
      return;
    }
    const waiter = this.#waiters.get(message.id);
    this.#waiters.delete(message.id);
    if ('value' in message) waiter?.resolve(message.value as never);
    // A clone keeps an error's message and stack, but not its class.
    else if (message.plain) waiter?.reject(new SetupError((message.error as Error).message));
    else waiter?.reject(message.error);
  }

  #send(message: Message, onFailure?: () => void): void {
    if (this.#peer.connected) this.#peer.send(message, (error) => error && onFailure?.());
    else onFailure?.();
  }

  #abandon(id: number): void {
    this.#waiters.get(id)?.reject(new PeerGone());
    this.#waiters.delete(id);
  }
}

export class PeerGone extends Error {
  override readonly message = 'The other process has ended.';
}
