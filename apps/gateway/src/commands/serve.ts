import { Command } from 'commander';
import { supervise } from '../processes/supervisor/supervisor.ts';
import { type GivenFlags, originOf, withSettingsFlags } from './settings-flags.ts';

export const serveCommand = withSettingsFlags(new Command('serve'))
  .description('Serve models over HTTP.')
  .addHelpText('after', '\nExample:\n  conch serve --backend 127.0.0.1:8001 --config conch.yaml')
  .action((flags: GivenFlags) => supervise(originOf(flags)));
