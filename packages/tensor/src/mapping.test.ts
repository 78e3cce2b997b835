import { closeSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describeWith, temporaryFolder } from '@conch/testkit';
import { expect, test } from 'vitest';
import { mapFile, unmapFile } from './mapping.ts';
import { bytesOf, sliceStorage, writeStorage } from './storage.ts';

describeWith(['shared-memory'], 'a mapped file', () => {
  test('is read and written through its address alone, within its bounds', () => {
    const path = join(temporaryFolder('mapping'), 'slot');
    writeFileSync(path, 'abcdefgh');
    const fd = openSync(path, 'r+');
    const address = mapFile(fd, 8);
    closeSync(fd);

    const part = sliceStorage({ fd: -1, address, byteOffset: 0, byteLength: 8 }, 2, 4);
    writeStorage(part, Buffer.from('XY'), 1);
    expect(() => writeStorage(part, Buffer.from('XY'), 3)).toThrow(RangeError);
    expect(String(bytesOf(part))).toBe('cXYf');
    unmapFile(address, 8);
    expect(readFileSync(path, 'utf8')).toBe('abcXYfgh');
  });

  test('has no address if it cannot be mapped', () => {
    expect(mapFile(-1, 8)).toBeUndefined();
  });
});
