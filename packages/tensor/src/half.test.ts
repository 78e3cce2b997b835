import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fromBf16, fromFp16, toBf16, toFp16 } from './half.ts';

declare const Float16Array: Float32ArrayConstructor;

const everyPattern = Array.from({ length: 0x10000 }, (_, bits) => bits);
const nativeBits = new Uint16Array(1);
const native = new Float16Array(nativeBits.buffer);

function nativeValueOf(bits: number): number {
  nativeBits[0] = bits;
  return native[0] as number;
}

function nativeBitsOf(value: number): number {
  native[0] = value;
  return nativeBits[0] as number;
}

/** The double `steps` places further from zero. */
function nudged(value: number, steps: bigint): number {
  const [bits = 0n] = new BigInt64Array(Float64Array.of(value).buffer);
  return new Float64Array(BigInt64Array.of(bits + steps).buffer)[0] as number;
}

describe('FP16', () => {
  test('every bit pattern reads as Float16Array reads it', () => {
    expect(everyPattern.filter((bits) => !Object.is(fromFp16(bits), nativeValueOf(bits)))).toEqual(
      [],
    );
  });

  test('every value, every tie and the doubles beside them round as Float16Array rounds', () => {
    const values = everyPattern.slice(1, 0x7c01).flatMap((bits) => {
      const value = Math.min(nativeValueOf(bits), 2 ** 16);
      const tie = (nativeValueOf(bits - 1) + value) / 2;
      return [value, tie].flatMap((exact) => [nudged(exact, -1n), exact, nudged(exact, 1n)]);
    });
    const signed = values.flatMap((value) => [value, -value]);
    expect(signed.filter((value) => toFp16(value) !== nativeBitsOf(value))).toEqual([]);
  });

  test('any double rounds as Float16Array rounds', async () => {
    const property = fc.property(fc.double({ noNaN: true }), (value) => {
      expect(toFp16(value)).toBe(nativeBitsOf(value));
    });
    await fc.assert(property, { seed: 1, numRuns: 2000 });
  });

  test.each([
    [0, 0x0000],
    [-0, 0x8000],
    [Number.NEGATIVE_INFINITY, 0xfc00],
    [Number.NaN, 0x7e00],
  ])('%d is %i', (value, bits) => {
    expect(toFp16(value)).toBe(bits);
  });
});

describe('BF16', () => {
  test('every bit pattern reads as the top half of an FP32', () => {
    const singles = new Float32Array(Uint32Array.from(everyPattern, (bits) => bits << 16).buffer);
    expect(everyPattern.filter((bits) => !Object.is(fromBf16(bits), singles[bits]))).toEqual([]);
  });

  test('every number comes back as its own bits', () => {
    const numbers = everyPattern.filter((bits) => !Number.isNaN(fromBf16(bits)));
    expect(numbers.filter((bits) => toBf16(fromBf16(bits)) !== bits)).toEqual([]);
  });

  test('every tie goes to the even side, and the doubles beside it to the nearer', () => {
    const wrong = everyPattern.slice(0, 0x7f80).filter((below) => {
      const tie = (fromBf16(below) + Math.min(fromBf16(below + 1), 2 ** 128)) / 2;
      return (
        toBf16(nudged(tie, -1n)) !== below ||
        toBf16(tie) !== below + (below % 2) ||
        toBf16(nudged(tie, 1n)) !== below + 1
      );
    });
    expect(wrong).toEqual([]);
  });

  test('NaN stays NaN, and a double past the range is infinite', () => {
    expect([Number.NaN, -1e300].map(toBf16)).toEqual([0x7fc0, 0xff80]);
  });
});
