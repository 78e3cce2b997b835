import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { bytesOf, readStorage, sliceStorage, writeStorage } from './storage.ts';

const digits = () => Uint8Array.of(0, 1, 2, 3, 4, 5, 6, 7);

// Each gives bytes 2 to 6 of `digits`, and a way to see all eight.
function inMemory() {
  const bytes = digits();
  return { storage: bytes.subarray(2, 6), whole: () => [...bytes] };
}

function inFile() {
  const folder = mkdtempSync(join(tmpdir(), 'conch-storage-'));
  const path = join(folder, 'slot');
  writeFileSync(path, digits());
  const fd = openSync(path, 'r+');
  onTestFinished(() => {
    closeSync(fd);
    rmSync(folder, { recursive: true });
  });
  return { storage: { fd, byteOffset: 2, byteLength: 4 }, whole: () => [...readFileSync(path)] };
}

describe.each([
  ['memory', inMemory],
  ['a file', inFile],
])('storage in %s', (_name, open) => {
  test('gives its own bytes only', () => {
    expect([...bytesOf(open().storage)]).toEqual([2, 3, 4, 5]);
  });

  test('reads from a position into part of an array', () => {
    const target = new Uint8Array(4);
    readStorage(open().storage, target.subarray(1, 3), 2);
    expect([...target]).toEqual([0, 4, 5, 0]);
  });

  test('writes at a position and leaves the rest alone', () => {
    const { storage, whole } = open();
    writeStorage(storage, Uint8Array.of(70, 80, 90).subarray(1), 1);
    expect(whole()).toEqual([0, 1, 2, 80, 90, 5, 6, 7]);
  });

  test('a slice shares its bytes, and may be empty', () => {
    const { storage, whole } = open();
    writeStorage(sliceStorage(storage, 3, 1), Uint8Array.of(90));
    expect(whole()).toEqual([0, 1, 2, 3, 4, 90, 6, 7]);
    expect(bytesOf(sliceStorage(storage, 4, 0))).toHaveLength(0);
  });

  test.each([-1, 3, 0.5, Number.NaN])('two bytes at %d are refused', (position) => {
    const { storage, whole } = open();
    const outside = /lie outside a storage of 4/;
    expect(() => readStorage(storage, new Uint8Array(2), position)).toThrow(outside);
    expect(() => writeStorage(storage, new Uint8Array(2), position)).toThrow(outside);
    expect(() => sliceStorage(storage, position, 2)).toThrow(outside);
    expect(whole()).toEqual([...digits()]);
  });

  test.each([-1, 1.5, Number.NaN])('a slice of %d bytes is refused', (byteLength) => {
    expect(() => sliceStorage(open().storage, 0, byteLength)).toThrow(RangeError);
  });
});

test('a file that ends early is an error, never stale bytes', () => {
  const range = { ...inFile().storage, byteLength: 7 };
  expect(() => bytesOf(range)).toThrow('shorter than its tensor');
});
