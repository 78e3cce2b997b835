import { type Dict, list, Namespace, str, type Value } from './values.ts';

/** As in Jinja2's sandbox. */
const maxRange = 100_000;

function range(args: Value[]): Value {
  const [start = 0, stop = 0, step = 1] = (args.length === 1 ? [0, ...args] : args).map(Number);
  const length = Math.ceil((stop - start) / step);
  if (!(length <= maxRange)) throw new Error(`a range may have up to ${maxRange} items`);
  return Array.from({ length }, (_, at) => BigInt(start + at * step));
}

function makeDict([from]: Value[], keywords: Dict): Dict {
  const pairs = from instanceof Map ? from : list(from).map((pair) => list(pair) as [Value, Value]);
  return new Map([...pairs, ...keywords]);
}

function strftime(format: string, now: Date): string {
  const word = (options: Intl.DateTimeFormatOptions) => () => now.toLocaleString('en-US', options);
  const digits = (number: number) => () => String(number).padStart(2, '0');
  const fields: Record<string, () => string> = {
    Y: digits(now.getFullYear()),
    y: digits(now.getFullYear() % 100),
    m: digits(now.getMonth() + 1),
    d: digits(now.getDate()),
    '-d': () => String(now.getDate()),
    H: digits(now.getHours()),
    M: digits(now.getMinutes()),
    S: digits(now.getSeconds()),
    B: word({ month: 'long' }),
    b: word({ month: 'short' }),
    A: word({ weekday: 'long' }),
    a: word({ weekday: 'short' }),
    '%': () => '%',
  };
  return format.replace(/%(-?.)/g, (match, field: string) => {
    if (fields[field]) return fields[field]();
    throw new Error(`Conch cannot write ${match} of a date`);
  });
}

/** What Jinja2 and Transformers give every template. */
export const globals: Dict = new Map<Value, Value>([
  ...Object.entries({ true: true, false: false, none: null, True: true, False: false, None: null }),
  ['range', range],
  ['dict', makeDict],
  ['namespace', (args, keywords) => new Namespace(makeDict(args, keywords))],
  ['strftime_now', ([format]) => strftime(str(format), new Date())],
  [
    'raise_exception',
    ([message]) => {
      throw new Error(str(message));
    },
  ],
]);
