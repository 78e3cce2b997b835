import { type ChildProcess, fork } from 'node:child_process';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { formatDuration, type Logger, SetupError } from '@conch/core';
import type { ModelSource, SourcesMessage, StatusMessage } from './messages.ts';

export interface EngineOptions {
  /** What to serve under each name. */
  models: Record<string, ModelSource>;
  /** What `installRuntimes` gave. */
  runtimes?: string | undefined;
  log: Logger;
}

export interface Engine {
  /** Stays the same across restarts. */
  readonly address: string;
  /** Of the current process. */
  readonly pid: number;
  /** Gives a model that was unavailable its file, or a newer reason. Restarts remember it. */
  update(model: string, source: ModelSource): void;
  stop(): Promise<void>;
}

interface EngineProcess {
  child: ChildProcess;
  /** Gives the port, or nothing if the process ends first. */
  listening: Promise<number | undefined>;
  /** Says how it ended. */
  ended: Promise<string>;
}

const firstRestartDelayMs = 100;
const maxRestartDelayMs = 5000;

/** Runs the engine as a child process. Resolves once each model has loaded or failed to. */
export async function startEngine({
  models: given,
  runtimes,
  log,
}: EngineOptions): Promise<Engine> {
  const models = { ...given };
  let current = spawnEngine({ models, port: 0 }, log, runtimes);
  const port = await current.listening;
  if (!port) {
    throw new SetupError(
      `The bundled engine ended while starting (${await current.ended}). The log has its output.`,
    );
  }

  const stopping = new AbortController();
  const { signal } = stopping;
  const keepAlive = async () => {
    for (let delayMs = firstRestartDelayMs; ; ) {
      const how = await current.ended;
      if (signal.aborted) return;
      log.error({}, `The engine ended (${how}). Restarting it in ${formatDuration(delayMs)}.`);
      await sleep(delayMs, undefined, { signal }).catch(() => {});
      if (signal.aborted) return;
      current = spawnEngine({ models, port }, log, runtimes);
      const recovered = await current.listening;
      if (recovered) log.info({}, 'The engine is serving again.');
      delayMs = recovered ? firstRestartDelayMs : Math.min(2 * delayMs, maxRestartDelayMs);
    }
  };
  const supervising = keepAlive();

  return {
    address: `127.0.0.1:${port}`,
    get pid() {
      return current.child.pid ?? Number.NaN;
    },
    update(model, source) {
      models[model] = source;
      current.child.send({ models: { [model]: source } } satisfies SourcesMessage, () => {});
    },
    async stop() {
      stopping.abort();
      // The engine has nothing to save, and a running inference cannot be interrupted more gently.
      current.child.kill('SIGKILL');
      await supervising;
    },
  };
}

function spawnEngine(launch: SourcesMessage, log: Logger, runtimes?: string): EngineProcess {
  const child = fork(new URL('./main.js', import.meta.url), {
    // Out of the terminal's process group, so that Ctrl-C lets the gateway finish its requests.
    detached: true,
    execArgv: [],
    env: { ...process.env, ORT_DISABLE_TELEMETRY: '1', CONCH_ENGINE_RUNTIMES: runtimes },
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
  });
  createInterface(child.stderr as Readable).on('line', (line) => {
    if (line.trim()) log.warn({ source: 'engine' }, line);
  });

  const ended = new Promise<string>((resolve) => {
    child.on('close', (code, signal) => resolve(signal ?? `exit code ${code}`));
    child.on('error', (error) => resolve(error.message));
  });
  const listening = new Promise<number | undefined>((resolve) => {
    void ended.then(() => resolve(undefined));
    child.on('message', (report: StatusMessage) => {
      if (report.type === 'listening') return resolve(report.port);
      const { model, file, reason } = report;
      log.error({ model, file }, `The model "${model}" did not load: ${reason}`);
    });
  });
  // A send fails only when the process has ended, which `ended` reports.
  child.send(launch, () => {});
  return { child, listening, ended };
}
