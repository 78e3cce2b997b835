import { constants } from 'node:os';

const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Lets `work` clear up after Ctrl-C or the like, and then ends the process. */
export async function interruptible<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const stopping = new AbortController();
  let interrupt: NodeJS.Signals | undefined;
  const stop = (name: NodeJS.Signals): void => {
    interrupt = name;
    stopping.abort();
  };
  for (const name of signals) process.on(name, stop);
  try {
    return await work(stopping.signal);
  } finally {
    for (const name of signals) process.off(name, stop);
    if (interrupt) process.exit(128 + constants.signals[interrupt]);
  }
}
