// Runs on the machine's own Node before anything is installed, so it imports only built-ins.
import { spawn } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { constants } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

/** Puts the project's own Node 24 and tools ahead of the machine's. */
export const env = {
  ...process.env,
  PATH: [join(root, 'node_modules', '.bin'), process.env.PATH].join(delimiter),
  TURBO_TELEMETRY_DISABLED: '1',
  ORT_DISABLE_TELEMETRY: '1',
};

/**
 * Runs a command to its end, and ends this process too if the command fails.
 * @param {string} command
 * @param {string[]} args
 * @param {import('node:child_process').SpawnOptions} [options]
 * @returns {Promise<void>}
 */
export function run(command, args, options = {}) {
  const child = spawn(command, args, { cwd: root, env, stdio: 'inherit', ...options });
  /** @type {NodeJS.Signals[]} */
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'];
  /** @param {NodeJS.Signals} signal */
  const forward = (signal) => child.kill(signal);
  for (const signal of signals) process.on(signal, forward);

  return new Promise((resolve) => {
    child.on('error', (error) => {
      console.error(`Could not run ${command}: ${error.message}`);
      process.exit(1);
    });
    child.on('exit', (code, killedBy) => {
      for (const signal of signals) process.off(signal, forward);
      if (code === 0) resolve();
      else process.exit(killedBy ? 128 + constants.signals[killedBy] : code);
    });
  });
}

/**
 * Progress goes to stderr, which leaves stdout to the command that follows.
 * @type {import('node:child_process').SpawnOptions}
 */
const toStderr = { stdio: ['ignore', 2, 2] };

/**
 * Runs the pnpm that package.json names.
 * @param {string[]} args
 * @returns {Promise<void>}
 */
export function pnpm(args) {
  const { packageManager } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  return run('npx', ['--yes', packageManager, ...args], toStderr);
}

/**
 * Sets everything up and runs a built script. npm moves to the project's root, but paths in flags
 * are meant from where the user stands.
 * @param {string} script
 * @param {string[]} args
 * @returns {Promise<void>}
 */
export async function runBuilt(script, args) {
  await setUp();
  await run('node', [join(root, script), ...args], { cwd: process.env.INIT_CWD ?? process.cwd() });
}

/**
 * Installs and builds whatever is out of date.
 * @returns {Promise<void>}
 */
export async function setUp() {
  const lockfile = readFileSync(join(root, 'pnpm-lock.yaml'), 'utf8');
  const installed = join(root, 'node_modules', '.installed-lockfile');
  if (!existsSync(installed) || readFileSync(installed, 'utf8') !== lockfile) {
    await pnpm(['install', '--frozen-lockfile']);
    writeFileSync(installed, lockfile);
  }
  await run('turbo', ['run', 'build', '--output-logs=errors-only', '--ui=stream'], toStderr);
}
