import { compare, equal, isNumeric, list, str, typeName, type Value } from './values.ts';

type Operator = (left: Value, right: Value) => Value;

/** Ints give an int, and anything else a float. */
function arithmetic(sign: string, run: (a: number, b: number) => number): Operator {
  return (a, b) => {
    if (!isNumeric(a) || !isNumeric(b))
      throw new Error(`cannot apply ${sign} to ${typeName(a)} and ${typeName(b)}`);
    const result = run(Number(a), Number(b));
    const isFloat = sign === '/' || typeof a === 'number' || typeof b === 'number';
    return isFloat || !Number.isInteger(result) ? result : BigInt(result);
  };
}

const add = arithmetic('+', (a, b) => a + b);
const multiply = arithmetic('*', (a, b) => a * b);

function contains(whole: Value, part: Value): boolean {
  if (whole instanceof Map) return whole.has(part);
  if (typeof whole !== 'string') return list(whole).some((item) => equal(item, part));
  if (typeof part === 'string') return whole.includes(part);
  throw new Error(`cannot look for ${typeName(part)} in str`);
}

export const operators: Record<string, Operator> = {
  '+': (a, b) => {
    // Numbers too, since the parser reads `'a' + 1 ~ 'b'` from the left, and Jinja2 from the right.
    if (typeof a === 'string' && (typeof b === 'string' || isNumeric(b))) return a + str(b);
    return Array.isArray(a) && Array.isArray(b) ? a.concat(b) : add(a, b);
  },
  '*': (a, b) => {
    const [item, count] = typeof a === 'bigint' ? [b, a] : [a, b];
    const repeats = typeof item === 'string' && typeof count === 'bigint';
    return repeats ? item.repeat(Math.max(Number(count), 0)) : multiply(a, b);
  },
  '-': arithmetic('-', (a, b) => a - b),
  '/': arithmetic('/', (a, b) => a / b),
  '//': arithmetic('//', (a, b) => Math.floor(a / b)),
  '%': arithmetic('%', (a, b) => a - Math.floor(a / b) * b),
  '**': arithmetic('**', (a, b) => a ** b),
  '~': (a, b) => str(a) + str(b),
  '==': equal,
  '!=': (a, b) => !equal(a, b),
  '<': (a, b) => compare(a, b) < 0,
  '<=': (a, b) => compare(a, b) <= 0,
  '>': (a, b) => compare(a, b) > 0,
  '>=': (a, b) => compare(a, b) >= 0,
  in: (a, b) => contains(b, a),
  'not in': (a, b) => !contains(b, a),
};
