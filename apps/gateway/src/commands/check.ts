import { Command } from 'commander';
import { type GivenFlags, originOf, withSettingsFlags } from './settings-flags.ts';

const afterword = `
The exit code is 1 if anything failed. Warnings alone leave it 0.

Examples:
  conch check
  conch check --config staging.yaml --photo street.jpg`;

export const checkCommand = withSettingsFlags(new Command('check'))
  .description('Try the settings against the backend and Redis, and run each model once.')
  .option('--photo <FILE>', 'what to show models that take photos (default: a blank)')
  .addHelpText('after', afterword)
  .action(async (flags: GivenFlags & { photo?: string }) => {
    const { check } = await import('../setup/check.ts');
    process.exitCode = await check(originOf(flags), flags.photo);
  });
