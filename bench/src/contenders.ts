import { freePort, inCheckout, pythonEnv, startConch, startServer } from '@conch/testkit';

/** A running gateway. */
export interface Contender {
  name: string;
  url: string;
  pid: number;
  stop(): Promise<unknown>;
}

/** What Conch sets for its own processes, as a rival's environment. */
export const sameAllocator = {
  MALLOC_MMAP_THRESHOLD_: String(8 * 2 ** 20),
  MALLOC_TRIM_THRESHOLD_: String(24 * 2 ** 20),
  MALLOC_ARENA_MAX: '2',
};

/** Conch as shipped, logs and all, with two workers. */
export async function startConchContender(name: string, settings: object): Promise<Contender> {
  const { url, pid, stop } = await startConch({ settings, args: ['--workers', '2'] });
  return { name, url, pid, stop };
}

/** A uvicorn script in bench/python, which takes its port as the first argument. */
export async function startPythonContender(
  name: string,
  script: string,
  args: string[],
  env?: NodeJS.ProcessEnv,
): Promise<Contender> {
  const { python } = await pythonEnv('reference');
  const port = await freePort();
  const { pid, end } = await startServer({
    name,
    command: python,
    args: [inCheckout('bench/python', script), String(port), ...args],
    env,
    isReady: ({ stderr }) => stderr.includes('Uvicorn running on'),
  });
  return { name, url: `http://127.0.0.1:${port}`, pid, stop: () => end('SIGTERM') };
}
