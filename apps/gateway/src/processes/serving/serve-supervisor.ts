import { readMetrics } from '@conch/telemetry';
import { type Gateway, startGateway } from '../../gateway.ts';
import { Channel } from '../channel.ts';
import { createLogger } from '../logger.ts';
import type { ServingCalls, SupervisorCalls } from '../protocol.ts';
import type { StopTimes } from './drain.ts';
import { LogRelay } from './log-relay.ts';

/** Whoever killed the supervisor wants Conch gone, and the engine has gone with it. */
const orphaned: StopTimes = { timeout: 1000 };

/** Runs a gateway at the supervisor's orders. Those that come while it starts wait for it. */
export function serveSupervisor(): void {
  let gateway: Promise<Gateway> | undefined;
  const end = async (drain: (started: Gateway) => Promise<void>): Promise<void> => {
    const started = await gateway?.catch(() => undefined);
    if (started) await drain(started).then(started.close);
    await Promise.allSettled([supervisor.ask('keepMyMetrics'), relay.flush()]);
    process.exit(0);
  };
  // If the start fails, its own answer says why.
  const onceStarted = async (use: (started: Gateway) => void): Promise<void> =>
    gateway?.then(use, () => {});

  const supervisor: Channel<SupervisorCalls> = new Channel(process, {
    async start(settings, purges) {
      gateway = createLogger(settings.log, relay.add).then((log) =>
        startGateway({ settings, purges, supervisor, log }),
      );
      await gateway;
    },
    reload: (settings) => onceStarted((started) => started.reload(settings)),
    notePurge: (model, time) =>
      onceStarted(({ pipeline }) => pipeline.cache.purges.note(model, time)),
    readMetrics,
    retire: () => end(({ drain }) => drain.retire()),
    stop: () => end(({ drain, settings }) => drain.stop(settings.shutdown)),
  } satisfies ServingCalls);
  const relay = new LogRelay(supervisor);

  process.on('SIGTERM', () => supervisor.tell('replaceMe', 'it was sent SIGTERM'));
  process.on('disconnect', () => void end(({ drain }) => drain.stop(orphaned)));
  if (!process.connected) process.exit(0);
}
