import { once } from 'node:events';
import { Batches, Jobs } from '@conch/batch';
import { messageOf } from '@conch/core';
import type { Settings } from '@conch/core/settings';
import { Pipeline } from '@conch/pipeline';
import { loadTasks } from '@conch/tasks';
import { startTelemetry } from '@conch/telemetry';
import type { FastifyInstance } from 'fastify';
import type { Logger } from 'pino';
import { Access } from './access/access.ts';
import { buildApp } from './app.ts';
import { watchPipeline } from './observe/gauges.ts';
import { serveMetricsPort } from './observe/metrics-port.ts';
import { openJobs } from './open-jobs.ts';
import type { IpcPeer } from './processes/ipc.ts';
import { cannotListen } from './processes/port.ts';
import { type PurgeTimes, portDescriptor, type SupervisorCalls } from './processes/protocol.ts';
import { Drain } from './processes/serving/drain.ts';
import { watchRecycleLimits } from './processes/serving/recycle.ts';
import type { Services } from './services.ts';
import { version } from './version.ts';

interface GatewayOptions {
  settings: Settings;
  /** Those made before this process began. */
  purges: PurgeTimes;
  supervisor: IpcPeer<SupervisorCalls>;
  log: Logger;
}

/** All that runs in one serving process. */
export interface Gateway extends Services {
  /** Requests in flight finish with the settings that they began with. */
  reload(settings: Settings): void;
  close(): Promise<void>;
}

/** Starts each part in turn, and stops them in reverse, whether at the end or after a failed start. */
export async function startGateway(options: GatewayOptions): Promise<Gateway> {
  const { settings, supervisor, log } = options;
  const closers: (() => PromiseLike<unknown>)[] = [];
  const closeAll = async (): Promise<void> => {
    for (const closer of closers.reverse()) await closer();
  };
  let closing: Promise<void> | undefined;
  const close = (): Promise<void> => (closing ??= closeAll());
  try {
    const { tracer, close: flush } = await startTelemetry(settings.metrics, version, log);
    closers.push(flush);
    const tasks = await loadTasks();
    const pipeline = await Pipeline.open(settings, tasks, log);
    closers.push(() => pipeline.close());
    sharePurges(pipeline, options);
    await reportUnfitModels(pipeline, log);

    const batches = new Batches(settings);
    const access = new Access(settings, pipeline.redis);
    const basics = { settings, tasks, pipeline, access, batches, drain: new Drain(log), log };
    const jobs = await openJobs(basics);
    if (jobs instanceof Jobs) closers.push(() => jobs.close());
    const services = { ...basics, jobs, supervisor, tracer };
    watchPipeline(services);
    closers.push(await serveMetricsPort(services));
    const app = await buildApp(services);
    closers.push(() => app.close());
    watchRecycleLimits(app, settings.recycle, {
      onLimit: (why) => supervisor.tell('requestRecycle', why),
      log,
    });
    await listen(app, settings);

    const reload = (fresh: Settings): void => {
      access.replace(fresh);
      pipeline.setModels(fresh.models);
      void reportUnfitModels(pipeline, log);
    };
    return { ...services, reload, close };
  } catch (error) {
    await close();
    throw error;
  }
}

function sharePurges({ cache }: Pipeline, { purges, supervisor }: GatewayOptions): void {
  for (const [model, time] of purges) cache.purges.note(model, time);
  cache.purges.tellSiblings = (model, time) => supervisor.ask('broadcastPurge', model, time);
}

/** Not fatal: the other models can serve, and this one may be loaded or mended on the server. */
async function reportUnfitModels({ backend, models }: Pipeline, log: Logger): Promise<void> {
  if (!backend.available) return;
  await Promise.all(
    models.map((model) =>
      model.check().catch((error: unknown) => log.warn({ model: model.name }, messageOf(error))),
    ),
  );
}

async function listen(app: FastifyInstance, settings: Settings): Promise<void> {
  await app.ready();
  try {
    await once(app.server.listen({ fd: portDescriptor }, settings.backlog), 'listening');
  } catch (error) {
    throw cannotListen(settings, error);
  }
}
