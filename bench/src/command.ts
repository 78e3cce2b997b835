import { parseArgs } from 'node:util';
import type { Plan } from './race.ts';
import type { Suite } from './suite.ts';

export class UsageError extends Error {}

const flags = {
  rounds: { type: 'string', default: '3' },
  seconds: { type: 'string', default: '6' },
  'warm-up': { type: 'string', default: '10' },
  clients: { type: 'string', default: '8' },
} as const;

const mostAllowed = 600;

export function parseCommand(args: string[], all: Suite[]): { suites: Suite[]; plan: Plan } {
  const usage = [
    `Usage: npm run bench -- [${all.map(({ name }) => name).join(' | ')}]...`,
    ...Object.entries(flags).map(([name, flag]) => `[--${name} ${flag.default}]`),
  ].join(' ');

  try {
    const { values, positionals } = parseArgs({ args, options: flags, allowPositionals: true });
    const count = (flag: keyof typeof flags) => parseCount(flag, values[flag]);
    return {
      suites: positionals.length === 0 ? all : positionals.map((name) => findSuite(name, all)),
      plan: {
        rounds: count('rounds'),
        seconds: count('seconds'),
        warmUpSeconds: count('warm-up'),
        clients: count('clients'),
      },
    };
  } catch (error) {
    throw new UsageError(`${(error as Error).message}\n${usage}`);
  }
}

export function parseCount(flag: string, text: string, most = mostAllowed): number {
  const value = Number(text);
  if (Number.isInteger(value) && value >= 1 && value <= most) return value;
  throw new UsageError(`--${flag} is "${text}"; it takes a whole number from 1 to ${most}`);
}

function findSuite(name: string, all: Suite[]): Suite {
  const suite = all.find((each) => each.name === name);
  if (!suite) throw new Error(`There is no suite named "${name}"`);
  return suite;
}
