import type { Batches, Jobs } from '@conch/batch';
import type { ConchError } from '@conch/core';
import type { Settings } from '@conch/core/settings';
import type { Pipeline } from '@conch/pipeline';
import type { Task } from '@conch/tasks';
import type { Tracer } from '@conch/telemetry';
import type { Logger } from 'pino';
import type { Access } from './access/access.ts';
import type { IpcPeer } from './processes/ipc.ts';
import type { SupervisorCalls } from './processes/protocol.ts';
import type { Drain } from './processes/serving/drain.ts';

/** What the routes are built on. */
export interface Services {
  settings: Settings;
  tasks: readonly Task[];
  pipeline: Pipeline;
  access: Access;
  batches: Batches;
  /** Or why there can be none. */
  jobs: Jobs | ConchError;
  drain: Drain;
  supervisor: IpcPeer<SupervisorCalls>;
  tracer: Tracer | undefined;
  log: Logger;
}
