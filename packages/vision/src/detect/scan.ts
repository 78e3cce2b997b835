// A raw output is megabytes of scores, of which a few dozen matter. It passes through the kernels
// a strip at a time, so it is read while still in the CPU's cache and is never held whole.

import { rawBytes, readStorage, type Tensor } from '@conch/tensor';
import type { Scored } from './box.ts';
import { kernels, reserve } from './kernels.ts';
import { sidesOf } from './shapes.ts';

/** In values: 128 kB of FP32. */
const stripLength = 32_768;

/** An anchor whose best class scores above the floor. */
export interface Hit extends Scored {
  anchor: number;
  /** The four numbers that describe its box, as the model gave them. */
  values: [number, number, number, number];
}

export interface Scan {
  hits: Hit[];
  /** The score furthest outside 0..1, or 0 if all that were read are in range. */
  outlier: number;
}

/** Consecutive planes of a tensor. A plane has one value for each anchor. */
export interface Planes {
  tensor: Tensor;
  first: number;
  count: number;
}

/** Scans a plane of scores for each class. `geometry` adds up to the four planes of box values. */
export function scanPlanes(
  scores: Planes,
  geometry: readonly Planes[],
  anchors: number,
  floor: number,
): Scan {
  if (anchors === 0) return { hits: [], outlier: 0 };
  const perStrip = Math.max(Math.floor(stripLength / anchors), 4);
  const { strip, halves, best, labels } = reserveStrip(perStrip * anchors, anchors);

  best.fill(floor);
  for (let done = 0; done < scores.count; done += perStrip) {
    const planes = Math.min(perStrip, scores.count - done);
    load(scores.tensor, (scores.first + done) * anchors, planes * anchors, strip, halves);
    kernels().foldPlanes(
      strip.byteOffset,
      planes,
      anchors,
      done,
      floor,
      best.byteOffset,
      labels.byteOffset,
    );
  }

  let filled = 0;
  for (const { tensor, first, count } of geometry) {
    load(tensor, first * anchors, count * anchors, strip.subarray(filled), halves);
    filled += count * anchors;
  }
  const hits: Hit[] = [];
  const { nextAbove } = kernels();
  const hitFrom = (anchor: number): number => nextAbove(best.byteOffset, anchor, anchors, floor);
  for (let anchor = hitFrom(0); anchor < anchors; anchor = hitFrom(anchor + 1)) {
    const confidence = best[anchor] as number;
    const values = fourFrom(strip, anchor, anchors);
    hits.push({ anchor, confidence, class: labels[anchor] as number, values });
  }
  return { hits, outlier: kernels().takeOutlier() };
}

/** Scans a row for each anchor: four box values, any objectness, then a score for each class. */
export function scanRows(table: Tensor, floor: number, hasObjectness = true): Scan {
  const [anchors, width] = sidesOf(table);
  const perStrip = Math.ceil(stripLength / width);
  const { strip, halves, best, labels } = reserveStrip(perStrip * width, perStrip);

  const hits: Hit[] = [];
  for (let done = 0; done < anchors; done += perStrip) {
    const rows = Math.min(perStrip, anchors - done);
    load(table, done * width, rows * width, strip, halves);
    kernels().scoreRows(
      strip.byteOffset,
      rows,
      width - (hasObjectness ? 5 : 4),
      hasObjectness,
      floor,
      best.byteOffset,
      labels.byteOffset,
    );
    for (let row = 0; row < rows; row++) {
      const confidence = best[row] as number;
      if (confidence > floor) {
        const values = fourFrom(strip, row * width, 1);
        hits.push({ anchor: done + row, confidence, class: labels[row] as number, values });
      }
    }
  }
  return { hits, outlier: kernels().takeOutlier() };
}

/** Whole tensors as FP32, in memory that is good until the next scan or load. */
export function loadFloats<Name extends string>(
  tensors: Record<Name, Tensor>,
): Record<Name, Float32Array> {
  const sources = Object.entries<Tensor>(tensors).map(([name, tensor]) => {
    const count = tensor.data.byteLength / (tensor.datatype === 'FP32' ? 4 : 2);
    return { name, tensor, count };
  });
  const halves = Math.ceil(Math.max(...sources.map(({ count }) => count)) / 2);
  const lengths = Object.fromEntries(sources.map(({ name, count }) => [name, count]));
  const arrays = reserve<string>({ ...lengths, halves }) as Record<Name | 'halves', Float32Array>;
  for (const { name, tensor, count } of sources)
    load(tensor, 0, count, arrays[name as Name], arrays.halves);
  return arrays;
}

function reserveStrip(length: number, anchors: number) {
  // FP16 is converted four values at a time, so up to three may be written past the end.
  const spill = 3;
  const { classes, ...arrays } = reserve({
    strip: length + spill,
    halves: Math.ceil(length / 2),
    best: anchors,
    classes: anchors,
  });
  return { ...arrays, labels: new Int32Array(classes.buffer, classes.byteOffset, anchors) };
}

/** Copies `count` of a tensor's values to `target` as FP32. FP16 goes by way of `halves`. */
function load(
  { datatype, data }: Tensor,
  start: number,
  count: number,
  target: Float32Array,
  halves: Float32Array,
): void {
  if (datatype === 'FP32') {
    readStorage(data, rawBytes(target).subarray(0, 4 * count), 4 * start);
    return;
  }
  readStorage(data, rawBytes(halves).subarray(0, 2 * count), 2 * start);
  kernels().widenHalves(halves.byteOffset, count, target.byteOffset);
}

function fourFrom(values: Float32Array, at: number, step: number): Hit['values'] {
  return [
    values[at],
    values[at + step],
    values[at + 2 * step],
    values[at + 3 * step],
  ] as Hit['values'];
}
