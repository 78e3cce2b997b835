import type { ChildProcess } from 'node:child_process';
import { SetupError } from '@conch/core';

/** Functions by name. Their arguments and results must survive a structured clone. */
type Methods<Self> = { [Name in keyof Self]: (...args: never[]) => unknown };

type ResultOf<Handler extends (...args: never[]) => unknown> = Awaited<ReturnType<Handler>>;

type IpcMessage =
  | { name: string; args: unknown[]; id?: number }
  | { id: number; value: unknown }
  | { id: number; error: unknown; isSetupError: boolean };

interface PendingCall {
  resolve(value: never): void;
  reject(error: unknown): void;
}

/** Calls the functions of the process at the other end, and lets it call `handlers`. Order is kept. */
export class IpcPeer<Remote extends Methods<Remote>> {
  readonly #peer: ChildProcess;
  readonly #handlers: Record<string, (...args: unknown[]) => unknown>;
  readonly #pending = new Map<number, PendingCall>();
  #nextId = 1;

  constructor(peer: ChildProcess | NodeJS.Process, handlers: object) {
    this.#peer = peer as ChildProcess;
    this.#handlers = handlers as Record<string, (...args: unknown[]) => unknown>;
    this.#peer.on('message', (message: IpcMessage) => this.#receive(message));
    const rejectAll = (): void => {
      for (const id of this.#pending.keys()) this.#rejectCall(id);
    };
    this.#peer.on('disconnect', rejectAll).on('error', rejectAll);
  }

  /** Rejects with what the function threw, or with `PeerDisconnected`. */
  ask<Name extends keyof Remote & string>(
    name: Name,
    ...args: Parameters<Remote[Name]>
  ): Promise<ResultOf<Remote[Name]>> {
    const id = this.#nextId++;
    return new Promise((resolve, reject) => {
      this.#pending.set(id, { resolve, reject });
      this.#send({ name, args, id }, () => this.#rejectCall(id));
    });
  }

  /** Expects no answer, and does nothing if the other process has ended. */
  tell<Name extends keyof Remote & string>(name: Name, ...args: Parameters<Remote[Name]>): void {
    this.#send({ name, args });
  }

  #receive(message: IpcMessage): void {
    if ('name' in message) {
      const run = async () => this.#handlers[message.name]?.(...message.args);
      const { id } = message;
      if (id === undefined) return void run();
      run().then(
        (value) => this.#send({ id, value }),
        (error: unknown) => this.#send({ id, error, isSetupError: error instanceof SetupError }),
      );
      return;
    }
    const call = this.#pending.get(message.id);
    this.#pending.delete(message.id);
    if ('value' in message) call?.resolve(message.value as never);
    // A clone keeps an error's message and stack, but not its class.
    else if (message.isSetupError) call?.reject(new SetupError((message.error as Error).message));
    else call?.reject(message.error);
  }

  #send(message: IpcMessage, onFailure?: () => void): void {
    if (this.#peer.connected) this.#peer.send(message, (error) => error && onFailure?.());
    else onFailure?.();
  }

  #rejectCall(id: number): void {
    this.#pending.get(id)?.reject(new PeerDisconnected());
    this.#pending.delete(id);
  }
}

export class PeerDisconnected extends Error {
  override readonly message = 'The other process has ended.';
}
