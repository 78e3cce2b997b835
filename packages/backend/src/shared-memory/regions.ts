import { setTimeout as sleep } from 'node:timers/promises';
import { status } from '@grpc/grpc-js';
import type { Method } from '../channel.ts';
import { failedWith } from '../errors.ts';
import { GRPCInferenceServiceService as service } from '../generated/inference.ts';
import { findOrphanedRegions } from './owner.ts';
import type { SlotFile } from './slot.ts';

type Ask = <Request, Response>(
  method: Method<Request, Response>,
  request: Request,
) => Promise<Response>;

/** How long a server must have been answering before its cancelled calls count as over. */
const settleMs = 500;

/** The slots that one server has mapped. */
export class Regions {
  /** Why this server cannot share memory with Conch, or undefined once it has shown that it can. */
  refusal: string | undefined = 'the backend has not answered yet';
  readonly #ask: Ask;
  /** Every name ever offered. It maps to true while the server is known to hold the region. */
  readonly #offered = new Map<string, boolean>();
  readonly #unwanted = new Set<string>();
  /** Triton can crash if a region goes while it takes in a cancelled call, so these stay a while. */
  readonly #abandoned = new Map<string, { byteLength: number; answeringSince?: number }>();

  constructor(ask: Ask) {
    this.#ask = ask;
  }

  get abandonedBytes(): number {
    return [...this.#abandoned.values()].reduce((sum, { byteLength }) => sum + byteLength, 0);
  }

  has(file: SlotFile): boolean {
    return this.#offered.get(file.name) === true;
  }

  async register({ name, byteLength }: SlotFile): Promise<void> {
    this.#offered.set(name, false);
    try {
      await this.#ask(service.systemSharedMemoryRegister, {
        name,
        key: `/${name}`,
        offset: 0,
        byteSize: byteLength,
      });
    } catch (error) {
      if (!failedWith(error, status.ALREADY_EXISTS)) throw error;
    }
    this.#offered.set(name, true);
  }

  /** A server that restarts forgets its regions. Each is offered again when it is next used. */
  doubtAll(): void {
    for (const name of this.#offered.keys()) this.#offered.set(name, false);
  }

  async unregister({ name, byteLength, abandoned }: SlotFile): Promise<void> {
    if (!this.#offered.delete(name)) return;
    if (abandoned) this.#abandoned.set(name, { byteLength });
    else await this.#remove(name);
  }

  async unregisterAll(): Promise<void> {
    if (this.#abandoned.size > 0) await sleep(settleMs);
    const names = new Set([...this.#offered.keys(), ...this.#abandoned.keys(), ...this.#unwanted]);
    this.#offered.clear();
    this.#abandoned.clear();
    await Promise.all([...names].map((name) => this.#remove(name)));
  }

  /** Only for a server that shares our /dev/shm: another machine's owners would all look dead. */
  async unregisterOrphans(): Promise<void> {
    const { regions } = await this.#ask(service.systemSharedMemoryStatus, { name: '' });
    const orphans = await findOrphanedRegions(Object.keys(regions));
    const settled = orphans.filter((name) => !this.#abandoned.has(name));
    await Promise.all(settled.map((name) => this.#remove(name)));
  }

  /** A server that wakes has yet to read the calls that were sent while it was silent. */
  noteSilence(): void {
    for (const [name, { byteLength }] of this.#abandoned) this.#abandoned.set(name, { byteLength });
  }

  /** The server has answered a probe, so what had to wait can go. */
  async noteAnswer(now = performance.now()): Promise<void> {
    for (const [name, region] of this.#abandoned) {
      region.answeringSince ??= now;
      if (now - region.answeringSince < settleMs) continue;
      this.#abandoned.delete(name);
      this.#unwanted.add(name);
    }
    await Promise.all([...this.#unwanted].map((name) => this.#remove(name)));
  }

  async #remove(name: string): Promise<void> {
    this.#unwanted.add(name);
    try {
      await this.#ask(service.systemSharedMemoryUnregister, { name });
      this.#unwanted.delete(name);
    } catch (error) {
      // The server is away, or is an older Triton that refuses while a request uses the region.
      if (failedWith(error, status.UNIMPLEMENTED)) this.#unwanted.delete(name);
    }
  }
}
