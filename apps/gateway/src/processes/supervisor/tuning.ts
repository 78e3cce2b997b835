// What Node, V8 and the allocator read only as a serving process starts.

/** A user's own `NODE_OPTIONS` reach the process as well. */
export const nodeFlags: string[] = [];

/** Each gives way to a variable of the same name that the user has set. */
export const environmentDefaults: NodeJS.ProcessEnv = {
  // A fixed threshold stops glibc from raising it, so large buffers go back to the system when freed.
  MALLOC_MMAP_THRESHOLD_: '4194304',
  // By default each thread gets an arena of its own, and each arena keeps its own free memory.
  MALLOC_ARENA_MAX: '2',
};
