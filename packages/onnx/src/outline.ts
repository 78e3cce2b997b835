import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { BinaryReader, BinaryWriter, WireType } from '@bufbuild/protobuf/wire';
import { messageOf, SetupError } from '@conch/core';
import { ModelProto } from './generated/onnx.ts';

type Message = 'model' | 'graph' | 'node' | 'attribute' | 'tensor';

/** By field number: the ways from a model to its tensors, and the fields that hold their values. */
const fields: Record<Message, Record<number, Message | 'skip'>> = {
  model: { 7: 'graph' },
  graph: { 1: 'node', 5: 'tensor', 15: 'skip' },
  node: { 5: 'attribute' },
  attribute: { 5: 'tensor', 6: 'graph' },
  tensor: { 4: 'skip', 5: 'skip', 6: 'skip', 7: 'skip', 9: 'skip', 10: 'skip', 11: 'skip' },
};
/** A tag and a varint. */
const maxHeaderBytes = 15;

/** A model without its tensors' values, which are never read, so the file's size does not matter. */
export function readOnnxOutline(path: string): ModelProto {
  const file = openSync(path, 'r');
  try {
    const model = ModelProto.decode(copyWithoutValues(file, 'model', 0, fstatSync(file).size));
    if (!model.graph) throw new Error('it has no graph');
    return model;
  } catch (cause) {
    throw new SetupError(`${path} is not a whole ONNX file: ${messageOf(cause)}.`, { cause });
  } finally {
    closeSync(file);
  }
}

function copyWithoutValues(file: number, message: Message, start: number, end: number): Uint8Array {
  const copy = new BinaryWriter();
  for (let position = start; position < end; ) {
    const header = new BinaryReader(read(file, position, Math.min(position + maxHeaderBytes, end)));
    const [number, type] = header.tag();
    const delimited = type === WireType.LengthDelimited;
    if (!delimited) header.skip(type);
    const length = delimited ? header.uint32() : 0;
    const next = position + header.pos + length;
    if (next > end) throw new Error(`the field at byte ${position} is cut off`);

    const inner = delimited ? fields[message][number] : undefined;
    if (inner === undefined) copy.raw(read(file, position, next));
    else if (inner !== 'skip')
      copy.tag(number, type).bytes(copyWithoutValues(file, inner, next - length, next));
    position = next;
  }
  return copy.finish();
}

function read(file: number, start: number, end: number): Uint8Array {
  const bytes = Buffer.allocUnsafe(end - start);
  return bytes.subarray(0, readSync(file, bytes, 0, bytes.length, start));
}
