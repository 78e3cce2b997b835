import { Command } from 'commander';
import { type GivenFlags, originOf, sourcesArgument, withSettingsFlags } from './settings-flags.ts';

const afterword = `
The exit code is 1 if anything failed. Warnings alone leave it 0.

Examples:
  conch check
  conch check microsoft/resnet-50
  conch check --config staging.yaml --photo street.jpg`;

export const checkCommand = withSettingsFlags(new Command('check'))
  .description('Try the settings against the backend and Redis, and run each model once.')
  .argument(...sourcesArgument)
  .option('--photo <FILE>', 'what to show models that take photos (default: a blank)')
  .addHelpText('after', afterword)
  .action(async (sources: string[], flags: GivenFlags & { photo?: string }) => {
    const { check } = await import('../setup/check.ts');
    process.exitCode = await check(originOf(flags, sources), flags.photo);
  });
