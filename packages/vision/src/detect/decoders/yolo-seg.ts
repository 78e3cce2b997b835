import { ConchError } from '@conch/core';
import type { TensorSpec } from '@conch/tensor';
import type { Decoder } from '../decoder.ts';
import { extrasIn, matchTable, readTable } from '../extras.ts';
import { maskOf } from '../masks.ts';
import { loadFloats } from '../scan.ts';
import { assertFloats, listTensors, Mismatch, sidesOf } from '../shapes.ts';

/** Bounds a worker's time, and the size of a reply. */
const maxMasks = 1000;

/** The output of prototypes has one dimension more than the table. */
export function findPrototypes<T extends TensorSpec>(outputs: readonly T[]): T | undefined {
  const [first, second] = outputs.toSorted((a, b) => b.shape.length - a.shape.length);
  const rank = first?.shape.length ?? 0;
  return outputs.length === 2 && rank >= 3 && second?.shape.length === rank - 1 ? first : undefined;
}

export function weightCount({ shape }: TensorSpec): number {
  const planes = shape.at(-3) as number;
  return planes === -1 ? 32 : planes;
}

function extrasOf(prototypes: TensorSpec) {
  const fix = 'Check that the model is of YOLOv8 or later, and ends in its sigmoid.';
  return { count: weightCount(prototypes), fix };
}

/** Each box ends in a weight for each plane of a second output, the prototypes. */
export const yoloSeg: Decoder<'table' | 'prototypes'> = {
  match(outputs, expected) {
    const prototypes = findPrototypes(outputs);
    if (!prototypes) {
      throw new Mismatch(
        `it reads a table of boxes and prototypes shaped [N,32,H,W], but the model gives ${listTensors(outputs)}`,
      );
    }
    assertFloats(prototypes);
    const others = outputs.filter((output) => output !== prototypes);
    return { table: matchTable(others, extrasOf(prototypes), expected), prototypes };
  },

  read: ({ table, prototypes }, { size, floor }) =>
    readTable(table, extrasOf(prototypes), size, floor),

  details({ table, prototypes }, kept, _, placement) {
    if (kept.length > maxMasks) {
      const message = `max_detections: ${kept.length} boxes were found, and at most ${maxMasks} can have masks.`;
      throw new ConchError('invalid_request', message, { param: 'max_detections' });
    }
    const { part, pick } = extrasIn(table, weightCount(prototypes), placement.tensor);
    const { weights, values } = loadFloats({ weights: part, values: prototypes });
    const [height, width] = sidesOf(prototypes);
    return kept.map((box) => {
      const mask = maskOf({ values, width, height }, pick(weights, box), box, placement);
      return mask && { mask };
    });
  },
};
