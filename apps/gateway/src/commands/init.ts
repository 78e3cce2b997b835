import { Command } from 'commander';
import type { InitFlags } from '../setup/init.ts';
import { withSourceFlags } from './settings-flags.ts';

const afterword = `
Examples:
  conch init --backend 127.0.0.1:8001
  conch init --backend 127.0.0.1:8001 --models ./models
  conch init --backend 127.0.0.1:8001 resnet50 -o -`;

export const initCommand = withSourceFlags(new Command('init'))
  .description("Read a server's models, and write a conch.yaml for them.")
  .argument('[MODEL...]', "the server's names of the models to include (default: all)")
  .option('-o, --output <FILE>', 'where to write, or - for standard output', 'conch.yaml')
  .option('--force', 'replace the file, and the schema beside it')
  .addHelpText('after', afterword)
  .action(async (names: string[], flags: InitFlags) => {
    const { init } = await import('../setup/init.ts');
    await init(names, flags);
  });
