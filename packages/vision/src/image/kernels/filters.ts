// Pillow's resampling filters, with its order of operations, so that every weight rounds as it does there.
import type { ImageSettings } from '@conch/core/settings';

export type Filter = NonNullable<ImageSettings['filter']>;

/** The source pixels that make one output pixel: `length` of them from `start`, and a weight for each. */
export interface Span {
  start: number;
  length: number;
  weights: Float64Array;
}

/** The spans of one side of a resized photo. */
export interface Sampler {
  /** Good until the next call. It is reused, because a photo's twenty boxes have 9,000 spans. */
  spanOf(index: number): Span;
  maxLength: number;
}

const fullWeight = 2 ** 22;

const sinc = (x: number): number => (x === 0 ? 1 : Math.sin(x * Math.PI) / (x * Math.PI));

/** Each is zero beyond its `support`, on either side. */
const convolutions = {
  box: { support: 0.5, at: (x) => (x > -0.5 ? 1 : 0) },
  bilinear: { support: 1, at: (x) => 1 - Math.abs(x) },
  hamming: {
    support: 1,
    at: (x) =>
      x === 0 ? 1 : sinc(x) * (Math.fround(0.54) + Math.fround(0.46) * Math.cos(x * Math.PI)),
  },
  bicubic: { support: 2, at: (x) => cubic(Math.abs(x)) },
  lanczos: { support: 3, at: (x) => sinc(x) * sinc(x / 3) },
} satisfies Record<Exclude<Filter, 'nearest'>, { support: number; at(x: number): number }>;

/** Keys' kernel with a = -0.5. OpenCV's and PyTorch's plain bicubic have -0.75. */
function cubic(x: number): number {
  return x < 1 ? (1.5 * x - 2.5) * x * x + 1 : (((x - 5) * x + 8) * x - 4) * -0.5;
}

export function createSampler(filter: Filter, from: number, to: number): Sampler {
  if (filter === 'nearest') return nearestSampler(from, to);
  const { support, at } = convolutions[filter];
  // The filter widens as the photo shrinks, so that every source pixel counts.
  const stretch = Math.max(from / to, 1);
  const reach = support * stretch;
  const maxLength = Math.min(2 * Math.ceil(reach) + 1, from);
  const weights = new Float64Array(maxLength);
  const span = { start: 0, length: 0, weights };
  return {
    maxLength,
    spanOf(index) {
      const centre = (index + 0.5) * (from / to);
      const start = Math.max(Math.trunc(centre - reach + 0.5), 0) | 0;
      const length = (Math.min(Math.trunc(centre + reach + 0.5), from) - start) | 0;
      let total = 0;
      for (let tap = 0; tap < length; tap++) {
        const x = (start + tap - centre + 0.5) * (1 / stretch);
        weights[tap] = Math.abs(x) > support ? 0 : at(x);
        total += weights[tap] as number;
      }
      for (let tap = 0; tap < length; tap++) {
        const height = weights[tap] as number;
        weights[tap] = Math.trunc((height / (total || 1)) * fullWeight + (height < 0 ? -0.5 : 0.5));
      }
      span.start = start;
      span.length = length;
      return span;
    },
  };
}

/** Only an enlarged sliver has a longer side, and summing along all of it could take minutes. */
const maxSummedSide = 2 ** 16;

/** Pillow adds up its steps, and the error of that sum decides between two equally near pixels. */
function nearestSampler(from: number, to: number): Sampler {
  const step = from / to;
  const positions = [step / 2];
  for (let index = 1; index < Math.min(to, maxSummedSide); index++)
    positions.push((positions[index - 1] as number) + step);
  const weights = Float64Array.of(fullWeight);
  return {
    maxLength: 1,
    spanOf: (index) => ({
      start: Math.min(Math.trunc(positions[index] ?? (index + 0.5) * step), from - 1),
      length: 1,
      weights,
    }),
  };
}
