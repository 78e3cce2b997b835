import {
  type NumericDatatype,
  packNumbers,
  packStrings,
  rawBytes,
  type Storage,
  type Tensor,
  type TensorSpec,
  writeStorage,
} from '@conch/tensor';
import type { Batch } from './batches.ts';
import type { InputPlan, Role } from './plan.ts';
import { idBits } from './template.ts';

/** A text or a pair, as the model reads it: a range of an array that it shares with other rows. */
export interface TokenRow {
  tokens: Int32Array;
  start: number;
  length: number;
}

const idMask = 2 ** idBits - 1;

/** Reused, because fresh pages cost more than filling them does. It grows to the largest call. */
let scratch = new Int32Array(0);

export function tokenShapes(
  { inputs, isBatched }: InputPlan,
  { rows, length }: Batch,
): TensorSpec[] {
  const shape = isBatched ? [rows, length] : [length];
  return inputs.map(({ name, datatype }) => ({ name, datatype, shape }));
}

/** Token ids, padded on the right, with whichever of a mask, types and positions the model takes. */
export function tokenInputs(
  plan: InputPlan,
  batch: Batch,
  texts: readonly TokenRow[],
  padId: number,
): Tensor[] {
  const tensors = tokenShapes(plan, batch);
  return plan.inputs.map((input, index) => ({
    ...(tensors[index] as TensorSpec),
    data: Buffer.from(bytesFor(input, batch, texts, padId)),
  }));
}

/** The same, written to a place for each input. */
export function writeTokenInputs(
  { inputs }: InputPlan,
  batch: Batch,
  texts: readonly TokenRow[],
  padId: number,
  places: readonly Storage[],
): void {
  inputs.forEach((input, index) => {
    writeStorage(places[index] as Storage, bytesFor(input, batch, texts, padId));
  });
}

export function stringInputs(
  { inputs }: InputPlan,
  { rows }: Batch,
  texts: readonly string[],
): Tensor[] {
  const data = packStrings(Array.from({ length: rows }, (_, row) => textInRow(texts, row)));
  return inputs.map(({ name, datatype, shape }) => ({
    name,
    datatype,
    shape: shape.length === 1 ? [rows] : [rows, 1],
    data,
  }));
}

/** Spare rows of a fixed batch repeat a text: an empty one could make the model divide by zero. */
function textInRow<Text>(texts: readonly Text[], row: number): Text {
  return texts[row % texts.length] as Text;
}

/** Good until the next call. */
function bytesFor(
  { datatype, role }: InputPlan['inputs'][number],
  { rows, length }: Batch,
  texts: readonly TokenRow[],
  padId: number,
): Uint8Array {
  // No value is negative, so writing the low half of each INT64 spares a BigInt for every token.
  const stride = datatype === 'INT64' ? 2 : 1;
  const size = stride * rows * length;
  if (scratch.length < size) scratch = new Int32Array(size);
  const values = scratch.subarray(0, size).fill(0);
  for (let row = 0; row < rows; row++)
    fillRow(values, stride * row * length, stride, length, role, textInRow(texts, row), padId);
  return datatype === 'INT64' || datatype === 'INT32'
    ? rawBytes(values)
    : packNumbers(datatype as NumericDatatype, values);
}

function fillRow(
  values: Int32Array,
  at: number,
  stride: number,
  padded: number,
  role: Role,
  { tokens, start, length }: TokenRow,
  padId: number,
): void {
  if (role === 'ids') {
    for (let i = 0; i < length; i++)
      values[at + stride * i] = (tokens[start + i] as number) & idMask;
    for (let i = length; i < padded; i++) values[at + stride * i] = padId;
  } else if (role === 'types') {
    for (let i = 0; i < length; i++)
      values[at + stride * i] = (tokens[start + i] as number) >> idBits;
  } else if (role === 'mask') {
    for (let i = 0; i < length; i++) values[at + stride * i] = 1;
  } else {
    for (let i = 0; i < padded; i++) values[at + stride * i] = i;
  }
}
