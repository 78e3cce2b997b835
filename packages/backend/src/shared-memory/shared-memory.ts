import { ConchError, type Logger, messageOf } from '@conch/core';
import type { Settings } from '@conch/core/settings';
import { backendError, isRestricted, isServiceError, wasAnswered } from '../errors.ts';
import type { Server } from '../server.ts';
import { Owner, sweepOrphanedFiles } from './owner.ts';
import { SlotFile, sharedMemoryFolder } from './slot.ts';

type Options = Pick<Settings, 'shared_memory' | 'shared_memory_mode' | 'limits'>;

const probeBytes = 4096;
/** After /dev/shm has refused a file, how long to do without new ones. */
const pauseMs = 5000;

/** Makes and removes slot files, and knows which servers can map them and why the others cannot. */
export class SharedMemory {
  readonly #options: Options;
  readonly #servers: ReadonlySet<Server>;
  readonly #log: Logger;
  readonly #logged = new Set<string>();
  readonly #removals = new Set<Promise<unknown>>();
  #owner: Owner | undefined;
  #unavailable = 'shared_memory is off';
  #pausedUntil = 0;

  constructor(options: Options, servers: ReadonlySet<Server>, log: Logger) {
    this.#options = options;
    this.#servers = servers;
    this.#log = log;
  }

  get required(): boolean {
    return this.#options.shared_memory === 'required';
  }

  /** Whether some server that is up can map a slot. */
  get usable(): boolean {
    for (const server of this.#servers) if (server.up && !server.regions.refusal) return true;
    return false;
  }

  /** The size of discarded slots that servers still map. A server that is down may be gone for good. */
  get abandonedBytes(): number {
    const sizes = new Map<string, number>();
    for (const { up, regions } of this.#servers)
      if (up) for (const [name, { byteLength }] of regions.abandoned) sizes.set(name, byteLength);
    return [...sizes.values()].reduce((sum, size) => sum + size, 0);
  }

  async open(): Promise<void> {
    try {
      await sweepOrphanedFiles();
      if (this.#options.shared_memory !== 'off') this.#owner = await Owner.claim();
    } catch (error) {
      if (this.#options.shared_memory !== 'off')
        this.#unavailable = `${sharedMemoryFolder} cannot be used (${messageOf(error)})`;
    }
  }

  /** Only a registration shows whether sharing works: Triton advertises it even when it is off. */
  async negotiate(server: Server): Promise<void> {
    server.regions.invalidateAll();
    if (this.#options.shared_memory === 'off') {
      server.regions.refusal = this.#unavailable;
      return;
    }
    let probe: SlotFile | undefined;
    try {
      probe = await this.#createFile(probeBytes);
      await server.regions.register(probe);
      await server.regions.unregisterOrphans();
      server.regions.refusal = undefined;
    } catch (error) {
      if (isServiceError(error) && !wasAnswered(error)) throw error;
      this.#refuse(server, error);
    } finally {
      if (probe) await Promise.all([server.regions.unregister(probe), probe.remove()]);
    }
  }

  /** A new slot file, or undefined if the channel has to do. `liveBytes` is all slots, with this one. */
  async create(byteLength: number, liveBytes: number): Promise<SlotFile | undefined> {
    if (!this.required && (!this.usable || Date.now() < this.#pausedUntil)) return undefined;
    const abandoned = this.abandonedBytes;
    const budget = this.#options.limits.tensor_memory;
    // With no channel to fall back on, a few cancelled calls must not cause refusals.
    if (abandoned > 0 && abandoned + (this.required ? 0 : liveBytes) > budget) {
      const reason =
        'the slots of calls that the server has yet to finish fill limits.tensor_memory';
      this.#logOnce('abandoned', reason);
      this.#failIfRequired(reason);
      return undefined;
    }
    try {
      return await this.#createFile(byteLength);
    } catch (error) {
      this.#pausedUntil = Date.now() + pauseMs;
      this.#logOnce('files', explain(error));
      this.#failIfRequired(explain(error));
      return undefined;
    }
  }

  /** Makes sure that `server` has mapped `file`. False means that the channel has to do. */
  async share(file: SlotFile, server: Server): Promise<boolean> {
    const { regions } = server;
    if (file.abandoned) return false;
    if (!regions.refusal && !regions.has(file)) {
      try {
        await regions.register(file);
      } catch (error) {
        if (!wasAnswered(error)) throw backendError(error);
        this.#refuse(server, error);
      }
    }
    if (regions.refusal) this.#failIfRequired(regions.refusal);
    return !regions.refusal;
  }

  discard(file: SlotFile): void {
    const unregistered = [...this.#servers].map((server) => server.regions.unregister(file));
    const removal: Promise<unknown> = Promise.allSettled([file.remove(), ...unregistered]).then(
      () => this.#removals.delete(removal),
    );
    this.#removals.add(removal);
  }

  async close(): Promise<void> {
    await Promise.all(this.#removals);
    const up = [...this.#servers].filter((server) => server.up);
    await Promise.all(
      up.map(async (server) => {
        if (server.regions.abandoned.size > 0) await server.probe();
        if (server.up) await server.regions.unregisterAll();
      }),
    );
    await this.#owner?.release();
  }

  #createFile(byteLength: number): Promise<SlotFile> {
    if (!this.#owner) throw new Error(this.#unavailable);
    return SlotFile.create(this.#owner.newFileName(), byteLength, this.#options.shared_memory_mode);
  }

  #refuse(server: Server, error: unknown): void {
    server.regions.refusal = explain(error);
    this.#logOnce(server.address, server.regions.refusal, { backend: server.address });
  }

  #logOnce(subject: string, reason: string, fields: object = {}): void {
    if (this.#logged.has(subject)) return;
    this.#logged.add(subject);
    if (this.required) this.#log.error(fields, `Shared memory is required, but ${reason}`);
    else this.#log.warn(fields, `Sending tensors over the channel, not shared memory: ${reason}`);
  }

  #failIfRequired(reason: string): void {
    if (!this.required) return;
    throw new ConchError('backend_unavailable', `Shared memory is required, but ${reason}.`, {
      retryAfterSeconds: 1,
    });
  }
}

function explain(error: unknown): string {
  if ((error as NodeJS.ErrnoException).code === 'ENOSPC') {
    return `${sharedMemoryFolder} is full; in Docker, raise --shm-size`;
  }
  if (!isServiceError(error)) return messageOf(error);
  if (isRestricted(error)) {
    return `the server restricts it; set backend_headers (${error.details})`;
  }
  if (error.details.includes('shared memory is disabled')) {
    return 'the server has it turned off; start Triton with --allow-client-shm=true';
  }
  if (error.details.includes('Unable to open')) {
    return `the server cannot open Conch's files; it needs the same ${sharedMemoryFolder}, and the same user or a wider shared_memory_mode`;
  }
  return `the server refused it (${error.details})`;
}
