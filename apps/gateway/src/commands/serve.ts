import { Command } from 'commander';
import { supervise } from '../processes/supervisor/supervisor.ts';
import { type GivenFlags, originOf, sourcesArgument, withSettingsFlags } from './settings-flags.ts';

const afterword = `
Examples:
  conch serve microsoft/resnet-50 intfloat/e5-small-v2
  conch serve --backend 127.0.0.1:8001 --models ./models
  conch serve --config staging.yaml`;

export const serveCommand = withSettingsFlags(new Command('serve'))
  .description('Serve models over HTTP.')
  .argument(...sourcesArgument)
  .addHelpText('after', afterword)
  .action((sources: string[], flags: GivenFlags) => supervise(originOf(flags, sources)));
