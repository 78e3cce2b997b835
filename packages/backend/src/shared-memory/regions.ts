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

/** The slots that one server has mapped. */
export class Regions {
  /** Why this server cannot share memory with Conch, or undefined once it has shown that it can. */
  refusal: string | undefined = 'the backend has not answered yet';
  readonly #ask: Ask;
  /** Every name ever offered. It maps to true while the server is known to hold the region. */
  readonly #offered = new Map<string, boolean>();
  readonly #unwanted = new Set<string>();

  constructor(ask: Ask) {
    this.#ask = ask;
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

  async unregister({ name }: Pick<SlotFile, 'name'>): Promise<void> {
    if (this.#offered.delete(name)) await this.#remove(name);
  }

  async unregisterAll(): Promise<void> {
    await Promise.all([...this.#offered.keys()].map((name) => this.unregister({ name })));
  }

  /** Only for a server that shares our /dev/shm: another machine's owners would all look dead. */
  async unregisterOrphans(): Promise<void> {
    const { regions } = await this.#ask(service.systemSharedMemoryStatus, { name: '' });
    const orphans = await findOrphanedRegions(Object.keys(regions));
    await Promise.all(orphans.map((name) => this.#remove(name)));
  }

  async retryLeftovers(): Promise<void> {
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
