import { startBundledEngine } from '../bundled/engine.ts';
import { bindPort } from '../processes/port.ts';
import { workersPerProcess } from '../processes/supervisor/cpu-quota.ts';
import { ProcessManager } from '../processes/supervisor/process-manager.ts';
import { RecentLog } from '../processes/supervisor/recent-log.ts';
import { resolveSettings, warningsOf } from '../setup/resolve-settings.ts';
import { silent } from '../setup/servers.ts';

export interface PrivateConch {
  url: string;
  /** The name under which it serves the source. */
  model: string;
  stop(): Promise<void>;
}

/** Serves one source on a free port of loopback. It has no Redis, so it touches no stored job. */
export async function startPrivateConch(
  source: string,
  signal: AbortSignal,
): Promise<PrivateConch> {
  // Variables that describe the user's server must not reach this one.
  for (const name of Object.keys(process.env))
    if (/^CONCH_(?!HOME$|TORCH_INDEX$|LIMITS_|BATCH_|WORKERS$)/.test(name))
      delete process.env[name];
  const resolved = await resolveSettings({ file: false, flags: [], sources: [source] }, signal);
  for (const warning of warningsOf(resolved)) console.error(warning);

  const tell = (_fields: object, message: string): void => console.error(message);
  const log = { ...silent, error: tell };
  const engine = await startBundledEngine(resolved.settings, { ...log, info: tell });
  const port = await bindPort({ host: '127.0.0.1', port: 0 });
  const settings = {
    ...engine.settings,
    workers: engine.settings.workers ?? workersPerProcess(1),
    // Standard output is for the results.
    log: { ...engine.settings.log, level: 'silent' as const },
  };
  const manager = new ProcessManager(settings, [port], log, new RecentLog());
  const stop = async (): Promise<void> => {
    await manager.stop();
    port.close();
    await engine.stop();
  };
  await manager.start().catch(async (error: unknown) => {
    await stop();
    throw error;
  });
  return { url: port.url, model: Object.keys(settings.models)[0] as string, stop };
}
