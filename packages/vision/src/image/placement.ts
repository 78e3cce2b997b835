import { applyResizeRule } from './resize-rule.ts';
import { roundHalfEven } from './rounding.ts';
import type { ImageSpec, Size } from './spec.ts';

/**
 * Where a photo lies in its tensor. A point at `x` in the tensor is at `(x - left) / resized.width`
 * of the photo's width.
 */
export interface Placement {
  /** The upright photo, at its full size. */
  image: Size;
  tensor: Size;
  /** The whole photo after resizing. A crop leaves it larger than the tensor. */
  resized: Size;
  /** The resized photo's corner, in the tensor's pixels. Negative where it was cropped. */
  left: number;
  top: number;
}

export function placeImage(image: Size, spec: ImageSpec): Placement {
  const resized = spec.resize ? applyResizeRule(image, spec.resize) : resizedSize(image, spec);
  if (spec.fit === 'none') return { image, tensor: resized, resized, left: 0, top: 0 };
  const tensor = { ...spec.size };
  for (const side of ['width', 'height'] as const) {
    const padded = Math.ceil(resized[side] / spec.step[side]) * spec.step[side];
    tensor[side] = Math.min(padded, tensor[side]);
  }
  return {
    image,
    tensor,
    resized,
    left: offset(tensor.width - resized.width, spec),
    top: offset(tensor.height - resized.height, spec),
  };
}

function resizedSize(image: Size, spec: ImageSpec): Size {
  const { fit, enlarge, rounding } = spec;
  const size = fit === 'crop' ? sizeBeforeCrop(spec) : spec.size;
  const limit = enlarge ? Number.POSITIVE_INFINITY : 1;
  const scales = [size.width / image.width, size.height / image.height];
  const scale = Math.min(fit === 'crop' ? Math.max(...scales) : Math.min(...scales), limit);
  const round = rounding === 'truncate' ? Math.trunc : roundHalfEven;

  const resize = (side: keyof Size): number => {
    const filling = Math.min(size[side], image[side] * limit);
    if (fit === 'stretch') return filling;
    // After rounding, a side must still have one pixel, and a crop must still fill its tensor.
    return Math.max(round(image[side] * scale), fit === 'crop' ? filling : 1);
  };
  return { width: resize('width'), height: resize('height') };
}

/** Rounded down, as timm does, but not past a side that a ratio such as 224/232 names exactly. */
function sizeBeforeCrop({ size, crop_ratio = 1 }: ImageSpec): Size {
  const widen = (side: number): number => Math.floor(side / crop_ratio + 1e-6);
  return { width: widen(size.width), height: widen(size.height) };
}

/** By default, an odd margin is split as torchvision splits a crop, and as Ultralytics splits padding. */
function offset(spare: number, { align, fit, crop_offset }: ImageSpec): number {
  if (fit === 'crop' && crop_offset === 'floor') return 0 - Math.floor(-spare / 2);
  if (spare < 0) return 0 - roundHalfEven(-spare / 2);
  return align === 'center' ? Math.floor(spare / 2) : 0;
}
