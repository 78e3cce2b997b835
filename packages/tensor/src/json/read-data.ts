import { elementWidth } from '../datatypes.ts';
import { type Storage, writeStorage } from '../storage.ts';
import { elementCount, type TensorSpec } from '../tensor.ts';
import type { Cursor } from './cursor.ts';
import { readElement } from './read-element.ts';

/** Gives exactly `byteLength` bytes for a tensor's raw data. */
export type Allocate<S extends Storage> = (byteLength: number, tensor: TensorSpec) => S;

export function readData<S extends Storage>(
  cursor: Cursor,
  spec: TensorSpec,
  allocate: Allocate<S>,
): S {
  const count = elementCount(spec.shape);
  if (2 * count > cursor.bytes.length - cursor.position) {
    cursor.fail(`the shape [${spec.shape}] has ${count} elements, more than the body can hold`);
  }
  const parts: Buffer[] = [];
  let index = 0;
  const walk = (): void => {
    if (cursor.peek() === '[') {
      cursor.array(walk);
      return;
    }
    cursor.subject.element = index;
    if (index++ === count) cursor.fail(`the shape [${spec.shape}] has only ${count} elements`);
    const raw = Buffer.allocUnsafe(8);
    if (spec.datatype === 'BYTES') {
      const text = cursor.stringBytes();
      raw.writeUInt32LE(text.length);
      parts.push(raw.subarray(0, 4), text);
    } else {
      readElement(cursor, spec.datatype, raw);
      parts.push(raw.subarray(0, elementWidth[spec.datatype]));
    }
  };
  cursor.array(walk);
  if (index < count)
    cursor.fail(`the shape [${spec.shape}] has ${count} elements, the data ${index}`);
  const raw = Buffer.concat(parts);
  const storage = allocate(raw.length, spec);
  writeStorage(storage, raw);
  return storage;
}

export function passData(cursor: Cursor): void {
  cursor.skip();
}
