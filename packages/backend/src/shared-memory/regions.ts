import { setTimeout as sleep } from 'node:timers/promises';
import { status } from '@grpc/grpc-js';
import { failedWith, isRestricted } from '../errors.ts';
import { GRPCInferenceServiceService as service } from '../generated/inference.ts';
import type { Method } from '../transport.ts';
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
  /** Regions whose removal failed, and is tried again after each probe. */
  readonly #unwanted = new Set<string>();
  /**
   * Regions of calls that ended without an answer, until the server no longer lists them. Triton
   * can crash if one is removed while it reads the cancellation, so removal waits a while.
   */
  readonly #abandoned = new Map<string, { byteLength: number; answeringSince?: number }>();

  constructor(ask: Ask) {
    this.#ask = ask;
  }

  get abandoned(): ReadonlyMap<string, { byteLength: number }> {
    return this.#abandoned;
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
  invalidateAll(): void {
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
    const orphans = await findOrphanedRegions(await this.#listed());
    const settled = orphans.filter((name) => !this.#abandoned.has(name));
    await Promise.all(settled.map((name) => this.#remove(name)));
  }

  /** A server that wakes has yet to read the calls that were sent while it was silent. */
  noteSilence(): void {
    for (const [name, { byteLength }] of this.#abandoned) this.#abandoned.set(name, { byteLength });
  }

  /** The server has answered a probe, so what had to wait can go. */
  async noteAnswer(now = performance.now()): Promise<void> {
    const settled: string[] = [];
    for (const [name, region] of this.#abandoned) {
      region.answeringSince ??= now;
      if (now - region.answeringSince >= settleMs) settled.push(name);
    }
    await Promise.all(
      [...new Set([...this.#unwanted, ...settled])].map((name) => this.#remove(name)),
    );
    if (settled.length === 0) return;
    // From 2.53 on, Triton agrees to remove a region in use, but maps it until its request ends.
    const mapped = new Set(await this.#listed().catch(() => this.#unwanted));
    for (const name of settled) if (!mapped.has(name)) this.#abandoned.delete(name);
  }

  async #listed(): Promise<string[]> {
    const { regions } = await this.#ask(service.systemSharedMemoryStatus, { name: '' });
    return Object.keys(regions);
  }

  async #remove(name: string): Promise<void> {
    this.#unwanted.add(name);
    try {
      await this.#ask(service.systemSharedMemoryUnregister, { name });
      this.#unwanted.delete(name);
    } catch (error) {
      // The server is away, or is an older Triton that refuses while a request uses the region.
      if (failedWith(error, status.UNIMPLEMENTED) || isRestricted(error))
        this.#unwanted.delete(name);
    }
  }
}
