#!/usr/bin/env node
import { SetupError } from '@conch/core';
import { Command } from 'commander';
import { checkCommand } from './commands/check.ts';
import { initCommand } from './commands/init.ts';
import { keyCommand } from './commands/key.ts';
import { pullCommand } from './commands/pull.ts';
import { runCommand } from './commands/run.ts';
import { serveCommand } from './commands/serve.ts';
import { version } from './version.ts';

const program = new Command('conch')
  .description('An inference gateway for Triton.')
  .version(version)
  .addHelpText(
    'after',
    '\nExamples:\n  conch serve microsoft/resnet-50\n  conch init --backend 127.0.0.1:8001 && conch check && conch serve',
  )
  .addCommand(serveCommand)
  .addCommand(pullCommand)
  .addCommand(initCommand)
  .addCommand(checkCommand)
  .addCommand(runCommand)
  .addCommand(keyCommand);

try {
  await program.parseAsync();
} catch (error) {
  console.error(error instanceof SetupError ? error.message : error);
  process.exit(1);
}
