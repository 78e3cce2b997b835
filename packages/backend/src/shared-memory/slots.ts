import { type AcquireOptions, BufferPool, Semaphore, sizeClass } from '@conch/core';
import type { SharedMemory } from './shared-memory.ts';
import type { Slot, SlotFile } from './slot.ts';

/** A share of the tensor budget. It costs no memory until it is opened. */
export interface Reservation {
  /** Gives the same slot each time. */
  open(): Promise<Slot>;
  /** Call once nothing reads or writes the slot any more. */
  release(): void;
}

/** Hands out slots within a byte budget, making them on demand and reusing them afterwards. */
export class Slots {
  readonly #budget: Semaphore;
  readonly #sharedMemory: SharedMemory;
  readonly #memory: BufferPool;
  /** The last one used is the first one reused, because it may still be in the CPU's cache. */
  readonly #idleFiles: SlotFile[] = [];
  #fileBytes = 0;
  #closed = false;

  constructor(budgetBytes: number, sharedMemory: SharedMemory) {
    this.#budget = new Semaphore(budgetBytes);
    this.#memory = new BufferPool(budgetBytes);
    this.#sharedMemory = sharedMemory;
  }

  get reservedBytes(): number {
    return this.#budget.used;
  }

  /** What Conch takes of /dev/shm. A removed file counts for as long as a server maps it. */
  get sharedBytes(): number {
    return this.#fileBytes + this.#sharedMemory.abandonedBytes;
  }

  /** Waits while the budget is spent. */
  async reserve(byteLength: number, options: Omit<AcquireOptions, 'weight'>): Promise<Reservation> {
    const size = sizeClass(byteLength);
    await this.#budget.acquire({ ...options, weight: size });
    let slot: Slot | undefined;
    let holders = 1;
    const release = (): void => {
      if (--holders > 0) return;
      if (slot?.file) this.#giveFile(slot.file);
      else if (slot) this.#memory.give(slot.storage as Buffer);
      this.#budget.release(size);
    };
    const inMemory = (storage: Buffer): Slot => ({
      storage,
      hold() {
        holders++;
        return { memory: storage.buffer, release };
      },
    });
    return {
      open: async () => {
        if (slot) return slot;
        const file = await this.#takeFile(size);
        slot = file ? { storage: file.storage, file } : inMemory(this.#memory.take(size));
        return slot;
      },
      release,
    };
  }

  close(): void {
    this.#closed = true;
    for (const file of this.#idleFiles.splice(0)) this.#discard(file);
  }

  async #takeFile(size: number): Promise<SlotFile | undefined> {
    const index = this.#idleFiles.findLastIndex(({ byteLength }) => byteLength === size);
    if (index !== -1 && this.#sharedMemory.usable) return this.#idleFiles.splice(index, 1)[0];

    const room = this.#budget.capacity - this.#sharedMemory.abandonedBytes;
    while (this.#fileBytes + size > room && this.#idleFiles.length > 0) {
      this.#discard(this.#idleFiles.shift() as SlotFile);
    }
    this.#fileBytes += size;
    let file: SlotFile | undefined;
    try {
      file = await this.#sharedMemory.create(size, this.#fileBytes);
      return file;
    } finally {
      if (!file) this.#fileBytes -= size;
    }
  }

  #giveFile(file: SlotFile): void {
    if (file.abandoned || this.#closed || this.#fileBytes > this.#budget.capacity)
      this.#discard(file);
    else this.#idleFiles.push(file);
  }

  #discard(file: SlotFile): void {
    this.#fileBytes -= file.byteLength;
    this.#sharedMemory.discard(file);
  }
}
