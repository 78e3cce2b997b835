// The supervisor lives as long as Conch does, so nothing that it imports may be heavy: no Fastify,
// gRPC, Piscina, zod or yaml.

import type { Settings } from '@conch/core/settings';
import { refuseUnguardedStart } from '../../access/exposure.ts';
import { startBundledServers } from '../../bundled/servers.ts';
import { createLogger } from '../logger.ts';
import { bindPort, type Port } from '../port.ts';
import type { SettingsOrigin } from '../protocol.ts';
import { workersPerProcess } from './cpu-quota.ts';
import { greeting } from './greeting.ts';
import { ProcessManager } from './process-manager.ts';
import { readSettings } from './read-settings.ts';
import { RecentLog } from './recent-log.ts';
import { reload } from './reload.ts';
import { handleSignals } from './signals.ts';

/** What a shell reports for a program that Ctrl-C has ended. */
const interruptedCode = 130;

/** Runs Conch until a signal ends it. Rejects if it cannot start, with nothing left running. */
export async function supervise(origin: SettingsOrigin): Promise<void> {
  const given = await readSettings(origin);
  refuseUnguardedStart(given);
  const recent = new RecentLog();
  const log = await createLogger(given.log, (json) => recent.add({ lines: [json], dropped: 0 }));
  const port = await bindPort(given);
  const metricsPort = await bindMetricsPort(given);
  const ports = metricsPort ? [port, metricsPort] : [port];
  const servers = await startBundledServers(given, log);
  const settings = {
    ...servers.settings,
    workers: given.workers ?? workersPerProcess(given.processes),
  };
  const manager = new ProcessManager(settings, ports, log, recent);

  let exitCode: number | undefined;
  let reloads = Promise.resolve();
  handleSignals({
    stop(signal) {
      log.info({ signal }, 'Stopping');
      exitCode = 0;
      void manager
        .stop()
        .then(servers.stop)
        .then(() => process.exit(exitCode));
      for (const each of ports) each.close();
    },
    quit() {
      log.warn({}, 'Stopping at once');
      exitCode = interruptedCode;
      void manager.kill();
    },
    reload() {
      reloads = reloads.then(() => reload({ origin, first: given, manager, log }));
    },
  });

  try {
    await manager.start();
  } catch (error) {
    if (exitCode !== undefined) return;
    await manager.kill();
    await servers.stop();
    throw error;
  }
  if (exitCode !== undefined) return;
  if (metricsPort) log.info({ url: `${metricsPort.url}/metrics` }, 'Metrics have their own port');
  const { url } = port;
  log.info({ url, processes: settings.processes, workers: settings.workers }, 'Conch is listening');
  process.stderr.write(greeting({ url, settings: given, samplePhoto: servers.samplePhoto }));
}

async function bindMetricsPort({ host, metrics }: Settings): Promise<Port | undefined> {
  const { enabled, port } = metrics;
  return enabled && port !== undefined ? bindPort({ host, port }, 'metrics.port') : undefined;
}
