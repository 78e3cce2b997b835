import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inCheckout, pythonEnv, temporaryFolder } from '@conch/testkit';
import { expect, test } from 'vitest';
import { type Datatype, packNumbers, packStrings, readNumbers } from '../src/index.ts';
import { readNpy, writeNpy } from '../src/npy/index.ts';

type Described = { datatype: Datatype; shape: number[]; data: string };

const { python } = await pythonEnv('reference');
const script = inCheckout('packages/tensor/test/npy_reference.py');
const numpy = (...args: string[]) =>
  JSON.parse(execFileSync(python, [script, ...args], { encoding: 'utf8' }));

const folder = await temporaryFolder('npy');
const saved: Record<string, Described> = numpy('save', folder);

test('reads what numpy writes, in each type, byte order, layout and version', () => {
  expect(Object.keys(saved)).toHaveLength(14 * 4 * 2 * 2 * 3);
  for (const [path, expected] of Object.entries(saved)) {
    const file = readFileSync(path);
    const { data, ...spec } = readNpy(file);
    expect({ ...spec, data: Buffer.from(data).toString('hex') }).toEqual(expected);
    expect(file.equals(readFileSync(path))).toBe(true);
  }
});

test('numpy reads what is written', () => {
  const tensors = Object.values(saved);
  const paths = tensors.map((tensor, index) => {
    const path = join(folder, `written-${index}.npy`);
    writeFileSync(path, writeNpy({ ...tensor, data: Buffer.from(tensor.data, 'hex') }));
    return path;
  });
  expect(numpy('load', ...paths)).toEqual(tensors);
});

test('BF16 is widened to FP32', () => {
  const values = [-1.5, 2 ** -133, Number.POSITIVE_INFINITY];
  const read = readNpy(
    writeNpy({ datatype: 'BF16', shape: [3], data: packNumbers('BF16', values) }),
  );
  expect([read.datatype, ...readNumbers(read)]).toEqual(['FP32', ...values]);
});

test.each([
  ['objects', 'it holds Python objects'],
  ['records', 'it holds records'],
  ['complex', 'its type "<c8" is not one of'],
])('refuses %s', (name, message) => {
  expect(() => readNpy(readFileSync(join(folder, `${name}.npy`)))).toThrow(message);
});

test.each([
  ['NUMPY', 'NUMPI', 'does not begin with'],
  ['NUMPY\x01', 'NUMPY\x04', 'its version is 4.0'],
  ['(2,), }      ', '(9999999,), }', 'takes 19999998 bytes, and the file has 4'],
  ['(2,)', '(1,)', 'takes 2 bytes, and the file has 4'],
  ['(2,)', '(-2)', 'not a list of whole numbers'],
  ['False', 'f(42)', 'not a dictionary of'],
])('refuses %j changed to %j', (from, to, message) => {
  const file = Buffer.from(writeNpy({ datatype: 'INT16', shape: [2], data: new Uint8Array(4) }));
  expect(() => readNpy(Buffer.from(file.toString('latin1').replace(from, to), 'latin1'))).toThrow(
    message,
  );
});

test.each([
  ['element 1 ends in a zero byte', ['a', 'b\0']],
  ['padding them to one width', ['a'.repeat(1e5), ...Array(1000).fill('')]],
])('does not write strings when %s', (message, texts) => {
  const data = packStrings(texts);
  expect(() => writeNpy({ datatype: 'BYTES', shape: [texts.length], data })).toThrow(message);
});
