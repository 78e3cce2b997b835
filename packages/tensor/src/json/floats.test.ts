import { createHash } from 'node:crypto';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readData, readEverywhere, write } from '../../test/json.ts';
import { packNumbers, readNumbers } from '../elements.ts';
import { fromBf16, fromFp16, toBf16, toFp16 } from '../half.ts';
import { maxJsonLength } from './write.ts';

const seeded = { seed: 5, numRuns: 2000 };
const formats = [
  { datatype: 'FP16', width: 2, fractionBits: 10, bias: 15 },
  { datatype: 'BF16', width: 2, fractionBits: 7, bias: 127 },
  { datatype: 'FP32', width: 4, fractionBits: 23, bias: 127 },
  { datatype: 'FP64', width: 8, fractionBits: 52, bias: 1023 },
] as const;

const rounders = {
  FP16: (value: number) => fromFp16(toFp16(value)),
  BF16: (value: number) => fromBf16(toBf16(value)),
  FP32: Math.fround,
  FP64: Number,
};

const fractions = Array.from({ length: 10_000 }, (_, at) => (at * 1677) / 2 ** (at % 24));
const noise = (outputLength: number) => createHash('shake128', { outputLength }).digest();

describe.each(formats)('$datatype', ({ datatype, width, fractionBits, bias }) => {
  const leadingBit = 1n << BigInt(fractionBits);
  const infinity = BigInt(2 * bias + 1) * leadingBit;
  const toRaw = (bits: bigint) => Buffer.from(BigUint64Array.of(bits).buffer, 0, width);
  const readBits = (text: string) =>
    Buffer.concat([readEverywhere(datatype, text)], 8).readBigUInt64LE();

  // Every 16-bit pattern. Of wider ones, both ends of every exponent, a random sample, and
  // fractions with few bits, among which two decimals are often equally near.
  const edges = Array.from({ length: 2 * bias + 1 }, (_, field) =>
    [0n, 1n, 2n, leadingBit - 1n].map((fraction) => toRaw(BigInt(field) * leadingBit + fraction)),
  );
  const patterns =
    width === 2
      ? Buffer.from(Uint16Array.from({ length: 0x10000 }, (_, bits) => bits).buffer)
      : Buffer.concat([...edges.flat(), noise(40_000 * width), packNumbers(datatype, fractions)]);
  const values = Array.from(readNumbers({ datatype, data: patterns }));
  const round = rounders[datatype];

  test('what is written reads back to the same bits', () => {
    const data = readData(datatype, values.length, write(datatype, patterns));
    const read = readNumbers({ datatype, data });
    expect(values.filter((value, index) => !Object.is(read[index], value))).toEqual([]);
  });

  test('each is the shortest and nearest decimal, laid out as JavaScript does it', () => {
    const texts = write(datatype, patterns).slice(1, -1).split(',');
    const wrong = texts.filter((text, index) => {
      const value = values[index] as number;
      if (!Number.isFinite(value)) return text !== `"${value}"`;
      if (value === 0) return text !== (Object.is(value, 0) ? '0' : '-0.0');
      if (width === 8) return text !== JSON.stringify(value);

      const written = Number(text);
      const digits = Math.abs(written)
        .toExponential()
        .replace(/\.|e.*/g, '').length;
      const fitting = (count: number) =>
        decimalsAround(value, count).filter((each) => round(each) === value);
      const error = (decimal: number) => Math.abs(decimal - value);
      return (
        text !== String(written) ||
        round(written) !== value ||
        (digits > 1 && fitting(digits - 1).length > 0) ||
        fitting(digits).some((other) => error(other) < error(written) * (1 - 1e-6))
      );
    });
    expect(wrong).toEqual([]);
    const longest = texts.reduce((most, text) => Math.max(most, text.length), 0);
    expect(longest + 3).toBeLessThanOrEqual(maxJsonLength({ datatype, data: toRaw(0n) }));
  });

  test('a halfway case goes to the even float, and the least digit more or less decides it', async () => {
    const anyBits = fc.oneof(
      fc.bigInt({ min: 0n, max: infinity - 2n }),
      fc.bigInt({ min: 0n, max: 2n * leadingBit }),
      fc.bigInt({
        min: BigInt(bias - 4) * leadingBit,
        max: BigInt(Math.min(bias + 62, 2 * bias)) * leadingBit,
      }),
    );
    await fc.assert(
      fc.property(anyBits, fc.integer({ min: 1, max: 30 }), (bits, places) => {
        const field = Math.max(Number(bits / leadingBit), 1);
        const odd = 2n * (bits - BigInt(field - 1) * leadingBit) + 1n;
        const twos = field - bias - fractionBits - 1;
        const digits = twos < 0 ? odd * 5n ** BigInt(-twos) : odd << BigInt(twos);
        const near = (step: bigint) =>
          decimal(
            digits * 10n ** BigInt(places) + step,
            Math.min(twos, 0) - places,
            places % 2 === 0,
          );

        expect(readBits(near(0n))).toBe(bits + (bits & 1n));
        expect(readBits(near(-1n))).toBe(bits);
        expect(readBits(near(1n))).toBe(bits + 1n);
      }),
      seeded,
    );
  });

  test('any number reads as JSON.parse reads it, or is refused as too large', async () => {
    const number = fc.stringMatching(
      /^-?(0|[1-9]\d{0,21})(\.0{0,9}\d{1,22})?([eE][+-]?[0-3]?\d{1,2})?$/,
    );
    const plain = fc.stringMatching(/^-?(0|[1-9]\d{0,8})(\.\d{1,24})?$/, { size: 'max' });
    await fc.assert(
      fc.property(fc.oneof(number, plain), (text) => {
        const value = JSON.parse(text);
        // Beside a tie, it is JSON.parse and a second rounding that may be wrong.
        fc.pre(width === 8 || round(value * (1 - 1e-15)) === round(value * (1 + 1e-15)));
        const read = () => readData(datatype, 3, `[0,${text},0]`).subarray(width, 2 * width);
        if (!Number.isFinite(round(value))) expect(read).toThrow(`does not fit ${datatype}`);
        else expect(read()).toEqual(Buffer.from(packNumbers(datatype, [value])));
      }),
      seeded,
    );
  });

  test.each(['NaN', 'Infinity', '-Infinity'])('%s is read bare or quoted', (word) => {
    for (const text of [word, `"${word}"`]) {
      expect(readNumbers({ datatype, data: readEverywhere(datatype, text) })[0]).toBe(Number(word));
    }
  });

  test('a number may be longer than a chunk', () => {
    const zeros = '0'.repeat(100_000);
    for (const text of [`0.${zeros}1e100001`, `1${zeros}e-100000`, `1.${zeros}1`]) {
      expect(readBits(text)).toBe(BigInt(bias) * leadingBit);
    }
    expect(readBits(`1e-1${zeros}`)).toBe(0n);
  });
});

test('of two decimals that are equally near, the even one is written', () => {
  const ties = Float32Array.of(1202018.25, 1202018.75, 20468.8125);
  expect(write('FP32', ties)).toBe('[1202018.2,1202018.8,20468.812]');
});

test('an FP32 is not rounded through a double', () => {
  const text = '7.038531e-26';
  const data = readEverywhere('FP32', text);
  expect(data.readFloatLE()).not.toBe(Math.fround(Number(text)));
  expect(write('FP32', data)).toBe(`[${text}]`);
});

/** The nearest decimal of `count` digits, and the one on each side of it. */
function decimalsAround(value: number, count: number): number[] {
  const [digits, exponent] = value
    .toExponential(count - 1)
    .replace('.', '')
    .split('e');
  return [-1, 0, 1].map((step) =>
    Number(`${Number(digits) + step}e${Number(exponent) - count + 1}`),
  );
}

/** `digits` × 10^`power`, for a power below zero. */
function decimal(digits: bigint, power: number, withExponent: boolean): string {
  if (withExponent) return `${digits}e${power}`;
  const padded = String(digits).padStart(1 - power, '0');
  return `${padded.slice(0, power)}.${padded.slice(power)}`;
}
