import { elementWidth } from '../datatypes.ts';
import type { NumericDatatype } from '../elements.ts';
import { type Storage, writeStorage } from '../storage.ts';
import { rawByteLength, type TensorSpec } from '../tensor.ts';
import { type Cursor, maxDepth } from './cursor.ts';
import { DataWalker } from './data-walker.ts';
import { chunkElements, formatOf, kernels } from './kernels.ts';
import { readElement } from './read-element.ts';

/** Gives exactly `byteLength` bytes for a tensor's raw data. */
export type Allocate<S extends Storage> = (byteLength: number, tensor: TensorSpec) => S;

const textChunkBytes = 65_536;
/** Room for any usual element. A longer one that crosses a chunk's end is read in JavaScript. */
const elementBytes = 64;

/** Reads the array at the cursor into raw form. */
export function readData<S extends Storage>(
  cursor: Cursor,
  spec: TensorSpec,
  allocate: Allocate<S>,
): S {
  const walk = new DataWalker(cursor, spec.shape);
  if (spec.datatype === 'BYTES') {
    const raw = readStrings(walk);
    const storage = allocate(raw.length, spec);
    writeStorage(storage, raw);
    return storage;
  }
  const storage = allocate(rawByteLength(spec), spec);
  readNumbers(walk, spec.datatype, storage);
  return storage;
}

/** The kernel reads as far as it can, and JavaScript takes the one step at which it stopped. */
function readNumbers(walk: DataWalker, datatype: NumericDatatype, storage: Storage): void {
  const { cursor, floor } = walk;
  const { raw, text, readRun, readEnd, readDepth } = kernels();
  const format = formatOf(datatype);
  const width = elementWidth[datatype];
  // The part of the body that is in the text chunk, and the first element in the raw chunk.
  let [textStart, textEnd, firstElement] = [0, 0, 0];
  const rawOffset = (index: number) => (index - firstElement) * width;
  const readOne = () => readElement(cursor, datatype, raw.subarray(rawOffset(walk.index)));
  const flush = () => {
    writeStorage(storage, raw.subarray(0, rawOffset(walk.index)), firstElement * width);
    firstElement = walk.index;
  };

  while (walk.step(readOne)) {
    if (walk.index - firstElement >= chunkElements) flush();
    if (cursor.position + elementBytes > textEnd) {
      const wanted = Math.min(textChunkBytes, (walk.count - walk.index + 2) * elementBytes);
      textStart = cursor.position;
      textEnd = Math.min(textStart + wanted, cursor.bytes.length);
      text[cursor.bytes.copy(text, 0, textStart, textEnd)] = 0;
    }
    const to = raw.byteOffset + rawOffset(walk.index);
    const end = raw.byteOffset + rawOffset(Math.min(walk.count, firstElement + chunkElements));
    const at = text.byteOffset + cursor.position - textStart;
    const reached = readRun(...format, at, cursor.depth - floor, maxDepth - floor, to, end);
    walk.index += (reached - to) / width;
    cursor.position += readEnd.value - at;
    cursor.depth = floor + readDepth.value;
  }
  flush();
}

function readStrings(walk: DataWalker): Buffer {
  let raw = Buffer.allocUnsafe(1024);
  let length = 0;
  const readOne = () => {
    const element = walk.cursor.stringBytes();
    const end = length + 4 + element.length;
    if (end > raw.length) raw = Buffer.concat([raw], Math.max(end, 2 * raw.length));
    raw.set(element, raw.writeUInt32LE(element.length, length));
    length = end;
  };
  while (walk.step(readOne));
  return raw.subarray(0, length);
}
