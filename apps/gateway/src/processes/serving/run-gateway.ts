import { beforeReading, metrics, readMetrics } from '@conch/telemetry';
import { type Gateway, startGateway } from '../../gateway.ts';
import { vetModels } from '../../setup/vet-models.ts';
import { IpcPeer } from '../ipc.ts';
import { createLogger } from '../logger.ts';
import type { ServingCalls, SupervisorCalls } from '../protocol.ts';
import type { StopTimes } from './drain.ts';
import { LogRelay } from './log-relay.ts';

/** Short, because a killed supervisor means that Conch should end, and takes the engine with it. */
const orphaned: StopTimes = { timeout: 1000 };

/** Answers the supervisor's calls. Those that come while the gateway starts wait for it. */
export function runGateway(): void {
  let gateway: Promise<Gateway> | undefined;
  let reloadRefused = false;
  beforeReading(() => metrics.reloadRefused.of().set(Number(reloadRefused)));
  const end = async (drain: (started: Gateway) => Promise<void>): Promise<void> => {
    const started = await gateway?.catch(() => undefined);
    if (started) await drain(started).then(started.close);
    await Promise.allSettled([supervisor.ask('flushMetrics'), relay.flush()]);
    process.exit(0);
  };
  // A failed start is reported by `start` itself.
  const onceStarted = async (use: (started: Gateway) => void): Promise<void> =>
    gateway?.then(use, () => {});

  const supervisor: IpcPeer<SupervisorCalls> = new IpcPeer(process, {
    async start(settings, purges) {
      gateway = createLogger(settings.log, relay.add).then((log) =>
        startGateway({ settings, purges, supervisor, log }),
      );
      await gateway;
    },
    vet: async (settings) =>
      (await gateway?.then(({ pipeline }) => vetModels(pipeline, settings))) ?? [],
    noteReload(refused) {
      reloadRefused = refused;
    },
    reload: (settings) => onceStarted((started) => started.reload(settings)),
    notePurge: (model, time) =>
      onceStarted(({ pipeline }) => pipeline.cache.purges.note(model, time)),
    readMetrics,
    retire: () => end(({ drain }) => drain.retire()),
    stop: () => end(({ drain, settings }) => drain.stop(settings.shutdown)),
  } satisfies ServingCalls);
  const relay = new LogRelay(supervisor);

  process.on('SIGTERM', () => supervisor.tell('requestRecycle', 'it was sent SIGTERM'));
  process.on('disconnect', () => void end(({ drain }) => drain.stop(orphaned)));
  if (!process.connected) process.exit(0);
}
