import { ConchError } from '@conch/core';
import { describeTensor, type TensorSpec } from '@conch/tensor';
import type { Size } from '../image/spec.ts';

export type Layout = 'chw' | 'hwc';

export interface PictureShape extends Size {
  channels: 1 | 3 | 4;
  layout: Layout;
}

/** The likeliest first, which settles a shape that reads both ways, such as [4,4,3]. */
const channelCounts = [3, 1, 4] as const;

/** Reads a tensor's shape as a picture's, or says why it is not one. */
export function pictureShape(tensor: TensorSpec, wanted: Layout | undefined): PictureShape {
  const shape = [...tensor.shape];
  while (shape.length > 3 && shape[0] === 1) shape.shift();
  if (shape.length === 2 && !shape.includes(0)) {
    const [height, width] = shape as [number, number];
    return { width, height, channels: 1, layout: 'chw' };
  }
  if (shape.length === 3 && !shape.includes(0)) {
    const [first, middle, last] = shape as [number, number, number];
    for (const channels of channelCounts) {
      if (first === channels && wanted !== 'hwc')
        return { width: last, height: middle, channels, layout: 'chw' };
      if (last === channels && wanted !== 'chw')
        return { width: middle, height: first, channels, layout: 'hwc' };
    }
  }
  const shapes = { chw: '[C,H,W]', hwc: '[H,W,C]', any: '[C,H,W] or [H,W,C]' }[wanted ?? 'any'];
  throw new ConchError(
    'invalid_request',
    `${describeTensor(tensor)} is not shaped like one picture: [H,W], or ${shapes} with 1, 3 or 4 channels, after any leading 1s.`,
    { param: wanted ? 'layout' : 'format' },
  );
}
