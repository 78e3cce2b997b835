// What Node, V8 and the allocator read only as a serving process starts.

/** A user's own `NODE_OPTIONS` reach the process as well. */
export const nodeFlags: string[] = [
  // The default lets each thread's young generation grow to about 100 MB, and buys no speed with it.
  '--max-semi-space-size=4',
  // By default the heap may grow to four times what is alive before it is collected.
  '--heap-growing-percent=100',
  // The reducer collects while no request is open, and so discards hundreds of optimized functions.
  // They stay unoptimized for thousands of requests, and the event loop takes a quarter more CPU.
  '--no-memory-reducer',
  // After a burst of new streams V8 would allocate every later token in the old generation.
  '--no-allocation-site-pretenuring',
  // So small a young generation is swept in less time than it takes to wake helper threads.
  '--no-parallel-scavenge',
];

/** Each gives way to a variable of the same name that the user has set. */
export const environmentDefaults: NodeJS.ProcessEnv = {
  // Blocks up to a tensor's size are reused. Larger ones go back to the system as soon as they are freed.
  MALLOC_MMAP_THRESHOLD_: String(8 * 2 ** 20),
  MALLOC_TRIM_THRESHOLD_: String(24 * 2 ** 20),
  // By default each thread gets an arena of its own, and each arena keeps its own free memory.
  MALLOC_ARENA_MAX: '2',
};
