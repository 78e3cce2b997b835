import {
  type NumericDatatype,
  packNumbers,
  packStrings,
  rawBytes,
  type Tensor,
} from '@conch/tensor';
import type { Batch } from './batches.ts';
import type { EncoderPlan, Role } from './plan.ts';

/** Token ids, padded on the right, with whichever of a mask, types and positions the model takes. */
export function tokenInputs(
  { inputs }: EncoderPlan,
  { rows, length }: Batch,
  texts: readonly Int32Array[],
  padId: number,
): Tensor[] {
  return inputs.map(({ name, datatype, shape, role }) => {
    const values = new Int32Array(rows * length);
    for (let row = 0; row < rows; row++) {
      const ids = textInRow(texts, row);
      fillRow(values.subarray(row * length, (row + 1) * length), role, ids, padId);
    }
    const data = pack(datatype as NumericDatatype, values);
    return { name, datatype, shape: shape.length === 1 ? [length] : [rows, length], data };
  });
}

export function stringInputs(
  { inputs }: EncoderPlan,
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

function fillRow(row: Int32Array, role: Role, ids: Int32Array, padId: number): void {
  if (role === 'ids') row.fill(padId, ids.length).set(ids);
  else if (role === 'mask') row.fill(1, 0, ids.length);
  else if (role === 'positions') for (let i = 0; i < row.length; i++) row[i] = i;
}

function pack(datatype: NumericDatatype, values: Int32Array): Uint8Array {
  if (datatype === 'INT32') return rawBytes(values);
  if (datatype !== 'INT64') return packNumbers(datatype, values);
  // No value is negative, so writing each low half spares a BigInt for every token.
  const halves = new Int32Array(2 * values.length);
  for (let i = 0; i < values.length; i++) halves[2 * i] = values[i] as number;
  return rawBytes(halves);
}
