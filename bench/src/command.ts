import { parseArgs } from 'node:util';
import { messageOf, SetupError } from '@conch/core';

/** The user's mistake, which is printed without a stack. */
export class UsageError extends Error {}

interface Flag {
  /** What it takes, for the usage text. A flag without one is a switch. */
  value?: string;
  help: string;
}

/** A command's flags, each checked as it is read. */
export class Flags<Name extends string> {
  readonly #given: Record<string, unknown>;

  constructor(given: Record<string, unknown>) {
    this.#given = given;
  }

  has(name: Name): boolean {
    return this.#given[name] !== undefined;
  }

  all(name: Name): string[] {
    return (this.#given[name] as string[] | undefined) ?? [];
  }

  text(name: Name): string | undefined {
    return this.all(name).at(-1);
  }

  count(name: Name, most?: number): number | undefined {
    const text = this.text(name);
    return text === undefined ? undefined : parseCount(name, text, most);
  }

  /** From a list such as 1,2,4. */
  counts(name: Name, most: number): number[] | undefined {
    const list = this.text(name)?.split(',');
    return list && [...new Set(list.map((text) => parseCount(name, text, most)))];
  }

  choice<Choice extends string>(name: Name, choices: readonly Choice[]): Choice | undefined {
    const text = this.text(name);
    const choice = choices.find((each) => each === text);
    if (text === undefined || choice) return choice;
    throw new UsageError(`--${name} is "${text}"; it takes ${choices.join(', ')}`);
  }
}

/**
 * Runs `npm run NAME`, and ends the process with the code that `main` gives. `words` are what it
 * takes beside flags, and `main` gets those that were given.
 */
export async function runCommand<Name extends string>(
  name: string,
  flags: Record<Name, Flag>,
  main: (given: Flags<Name>, chosen: string[]) => Promise<number>,
  words: string[] = [],
): Promise<never> {
  const entries = Object.entries<Flag>({ ...flags, help: { help: 'shows this' } });
  const usage = [
    `Usage: npm run ${name} -- ${words.length > 0 ? `[${words.join(' | ')}]... ` : ''}[FLAG]...`,
    ...entries.map(([flag, { value = '', help }]) => `  --${`${flag} ${value}`.padEnd(20)}${help}`),
  ].join('\n');

  let code = 0;
  try {
    const { values, positionals } = parse(entries, usage);
    const stray = positionals.find((word) => !words.includes(word));
    if (stray !== undefined) throw new UsageError(`${name} does not take "${stray}"\n${usage}`);
    if (values.help) console.log(usage);
    else code = await main(new Flags(values), positionals);
  } catch (error) {
    console.error(
      error instanceof UsageError || error instanceof SetupError ? error.message : error,
    );
    code = 1;
  }
  // Servers that are still up end with this process.
  process.exit(code);
}

function parse(
  entries: [string, Flag][],
  usage: string,
): { values: Record<string, unknown>; positionals: string[] } {
  const options = entries.map(
    ([flag, { value }]) => [flag, { type: value ? 'string' : 'boolean', multiple: true }] as const,
  );
  try {
    return parseArgs({ options: Object.fromEntries(options), allowPositionals: true });
  } catch (error) {
    throw new UsageError(`${messageOf(error)}\n${usage}`);
  }
}

function parseCount(flag: string, text: string, most = 600): number {
  const value = Number(text);
  if (Number.isInteger(value) && value >= 1 && value <= most) return value;
  throw new UsageError(`--${flag} is "${text}"; it takes a whole number from 1 to ${most}`);
}
