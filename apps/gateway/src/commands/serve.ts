import { Command } from 'commander';
import { startGateway } from '../gateway.ts';
import { greeting } from '../greeting.ts';
import { createLogger } from '../logger.ts';
import { type GivenFlags, settingsFrom, withSettingsFlags } from './settings-flags.ts';

export const serveCommand = withSettingsFlags(new Command('serve'))
  .description('Serve models over HTTP.')
  .addHelpText('after', '\nExample:\n  conch serve --backend 127.0.0.1:8001 --config conch.yaml')
  .action(serve);

async function serve(flags: GivenFlags): Promise<void> {
  const settings = settingsFrom(flags);
  const log = await createLogger(settings.log);
  const gateway = await startGateway(settings, log);

  let stopping: Promise<void> | undefined;
  // A terminal's Ctrl-C arrives more than once, because npm passes it on as well.
  const stop = (signal: NodeJS.Signals): void => {
    if (!stopping) log.info({ signal }, 'Stopping');
    stopping ??= gateway.close().then(() => process.exit(0));
  };
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) process.on(signal, stop);

  log.info({ url: gateway.url }, 'Conch is listening');
  process.stderr.write(greeting(gateway));
}
