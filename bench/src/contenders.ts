import { pathToFileURL } from 'node:url';
import { freePort, inCheckout, pythonEnv, startConch, startServer } from '@conch/testkit';

/** A running gateway. */
export interface Contender {
  name: string;
  url: string;
  pid: number;
  /** The most warm-up that it can use, if that is less than Conch needs. */
  warmUpSeconds?: number;
  stop(): Promise<unknown>;
}

const tuning = inCheckout('apps/gateway/dist/processes/supervisor/tuning.js');

/** Every Python rival runs with the allocator settings that Conch gives its own processes. */
export const rivalEnv: NodeJS.ProcessEnv = {
  ...(await import(pathToFileURL(tuning).href)).environmentDefaults,
  ...process.env,
};

export const rivalConditions =
  'Python has the three `MALLOC_` variables that Conch sets for itself, and runs in whichever of ' +
  'its sync and async forms took less CPU in a short trial.';

/** The Conch of the checkout that `--beside` names. */
export const besideName = 'Other checkout';

/** Conch as shipped, logs and all, with two workers. `checkout` is another built one to run it from. */
export async function startConchContender(
  name: string,
  settings: object,
  checkout?: string,
): Promise<Contender> {
  const { url, pid, stop } = await startConch({ settings, args: ['--workers', '2'], checkout });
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
    env: { ...rivalEnv, ...env },
    isReady: ({ stderr }) => stderr.includes('Uvicorn running on'),
  });
  // CPython has no optimizing compiler to wait for.
  const warmUpSeconds = 1;
  return { name, url: `http://127.0.0.1:${port}`, pid, warmUpSeconds, stop: () => end('SIGTERM') };
}

/** One rival in its sync and its async form. */
export type Forms = [Contender, Contender];

/** Starts a script whose last argument is its form, once in each. `cheapestOf` chooses between them. */
export function startPythonForms(
  name: string,
  script: string,
  args: string[],
  env?: NodeJS.ProcessEnv,
): Promise<Forms> {
  const start = (form: string): Promise<Contender> =>
    startPythonContender(`${name} (${form})`, script, [...args, form], env);
  return Promise.all([start('sync'), start('async')]);
}
