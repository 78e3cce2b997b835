// The IPC calls between the supervisor and its child processes.

import type { Settings } from '@conch/core/settings';
import type { Snapshot } from '@conch/telemetry/snapshot';
import type { ServedSettings } from '../bundled/engine-files.ts';
import type { Entry } from '../openai/responses/store/entry.ts';

/** The descriptor under which a serving process inherits the port's socket. */
export const portDescriptor = 4;
/** The same for `metrics.port`. */
export const metricsPortDescriptor = 5;

/** When each model was last purged from the cache. */
export type PurgeTimes = Map<string, number>;

/** Lines of JSON, and how many others were left out. */
export interface LogBatch {
  lines: string[];
  dropped: number;
}

export type LogPage = { id: number; json: string }[];

/** What a serving process does for the supervisor. */
export interface ServingCalls {
  /** Resolves once it takes connections. */
  start(settings: Settings, purges: PurgeTimes): Promise<void>;
  /** Why these settings would break a model that works now. */
  vet(settings: Settings): Promise<string[]>;
  reload(settings: Settings): Promise<void>;
  noteReload(refused: boolean): void;
  notePurge(model: string, time: number): Promise<void>;
  readMetrics(): Snapshot;
  /** Its replacement is serving: it finishes its work, however long that takes, and exits. */
  retire(): Promise<void>;
  /** Conch is stopping: it finishes its work within `shutdown.timeout`, and exits. */
  stop(): Promise<void>;
}

/** What the supervisor does for a serving process. */
export interface SupervisorCalls {
  requestRecycle(reason: string): void;
  /** The total of all processes, with those that have ended. */
  totalMetrics(): Promise<Snapshot>;
  /** For a process about to exit. Resolves once its last metrics have been read. */
  flushMetrics(): Promise<void>;
  appendLog(batch: LogBatch): void;
  /** The recent lines of all processes that follow the one with this id. */
  logAfter(id: number): LogPage;
  /** Resolves once every process knows of it. */
  broadcastPurge(model: string, time: number): Promise<void>;
  /** What `/v1/responses` has stored for a key, outside Redis. */
  getResponses(owner: string, ids: readonly string[]): (string | undefined)[];
  putResponses(owner: string, entries: readonly Entry[]): void;
}

/** Where the settings come from, apart from the environment. */
export interface SettingsOrigin {
  /** False reads none. */
  file: string | false | undefined;
  /** The models that the command line names. */
  sources?: string[];
  /** Refuses an empty file, which is more likely half written than meant. */
  reloading?: boolean;
  /** For a Conch that was not started with the demo, and so cannot serve it. */
  withoutDemo?: boolean;
  flags: { source: string; key: string; given: unknown }[];
}

/** What the short-lived reader of settings does for the supervisor. */
export interface ReaderCalls {
  read(origin: SettingsOrigin): Promise<ServedSettings>;
}
