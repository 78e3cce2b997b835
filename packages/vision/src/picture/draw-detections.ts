import { maskRuns, type Rle } from '@conch/core/rle';
import type { Box, Details } from '../detect/box.ts';
import { resizeRows } from '../image/kernels/resize.ts';
import { loadSharp } from '../image/load-sharp.ts';
import { pixelsOf } from '../image/region.ts';
import type { Size } from '../image/spec.ts';
import { openUpright, type PhotoLimits } from '../image/upright-photo.ts';
import { Canvas, type Colour, type Rectangle } from './canvas.ts';
import { type PictureFormat, writePicture } from './formats.ts';
import { letter } from './lettering.ts';
import { colourOfClass, inkOn } from './palette.ts';

type Named = { class_name: string; confidence: number };
type Detection = Box & Details & Named & { predictions?: readonly Named[] };

/** More would only bury the photo. */
const maxLabels = 100;
const maxNameLength = 40;
const maskOpacity = 0.45;
/** A keypoint that is less likely is hidden, or outside the photo. */
const leastKeypointConfidence = 0.5;

/** The upright photo, as large as can be held, with a labelled box for each detection. They come best first. */
export async function drawDetections(
  photo: Uint8Array,
  detections: readonly Detection[],
  format: PictureFormat,
  limits: PhotoLimits,
): Promise<Buffer> {
  const { withPixels } = await openUpright(photo, limits);
  const sharp = await loadSharp();
  return withPixels(1, async (view, workspace) => {
    const size = { width: view.width, height: view.height };
    const rowAt = resizeRows(workspace, view, size, 0, size.width);
    const rowBytes = size.width * 3;
    const pixels = workspace.bytes(
      workspace.allocate(size.height * rowBytes),
      size.height * rowBytes,
    );
    for (let y = 0; y < size.height; y++)
      pixels.set(workspace.bytes(rowAt(y), rowBytes), y * rowBytes);

    await annotate(new Canvas(pixels, size), detections);
    const image = sharp(pixels, { raw: { ...size, channels: 3 }, limitInputPixels: false });
    return writePicture(image, size, format);
  });
}

async function annotate(canvas: Canvas, detections: readonly Detection[]): Promise<void> {
  // In proportion to the photo, so that it looks the same at any size once fitted to a screen.
  const scale = Math.sqrt(canvas.size.width * canvas.size.height);
  const thickness = Math.max(Math.round(scale / 260), 2);
  const fontSize = Math.max(Math.round(scale / 48), 10);
  const margin = Math.round(fontSize / 3);

  const boxOf = ({ x1, y1, x2, y2 }: Detection) => pixelsOf([x1, y1, x2, y2], canvas.size);
  for (const { mask, class: index } of detections.slice(0, maxLabels).reverse())
    if (mask) tintMask(canvas, mask, colourOfClass(index));
  for (const detection of detections.toReversed()) {
    const colour = colourOfClass(detection.class);
    canvas.outline(boxOf(detection), thickness, colour);
    for (const { x, y, confidence } of detection.keypoints ?? []) {
      if (confidence < leastKeypointConfidence) continue;
      const { left, top } = pixelsOf([x, y, x, y], canvas.size);
      canvas.disc(left, top, 2 * thickness, inkOn(colour));
      canvas.disc(left, top, Math.round(1.5 * thickness), colour);
    }
  }

  const taken: Rectangle[] = [];
  for (const detection of detections.slice(0, maxLabels)) {
    const text = await letter(captionsOf(detection), fontSize);
    const size = {
      width: text.width + 2 * margin,
      height: Math.max(text.height + margin, Math.round(fontSize * 0.8) + 2 * margin),
    };
    const tag = placesFor(size, boxOf(detection), canvas.size).find(
      (place) => !taken.some((other) => overlap(place, other)),
    );
    if (!tag) continue;
    taken.push(tag);
    const colour = colourOfClass(detection.class);
    canvas.fill(tag, colour);
    canvas.stencil(text, tag.left + margin, tag.top + margin, inkOn(colour));
  }
}

/** The canvas is smaller than the mask if the photo was too large to hold. */
function tintMask(canvas: Canvas, mask: Rle, colour: Colour): void {
  const scale = canvas.size.height / (mask.size[0] as number);
  const scaled = (position: number): number => Math.round(position * scale);
  for (const { x, top, bottom } of maskRuns(mask)) {
    const [width, height] = [scaled(x + 1) - scaled(x), scaled(bottom) - scaled(top)];
    canvas.tint({ left: scaled(x), top: scaled(top), width, height }, colour, maskOpacity);
  }
}

function captionsOf(detection: Detection): string {
  return [detection, ...(detection.predictions?.slice(0, 1) ?? [])].map(captionOf).join(' · ');
}

function captionOf({ class_name, confidence }: Named): string {
  const characters = [...class_name];
  const name =
    characters.length > maxNameLength
      ? `${characters.slice(0, maxNameLength - 1).join('')}…`
      : class_name;
  // The marks keep a name that is written right to left from reordering the score.
  return `\u200e${name}\u200e ${Math.round(confidence * 100)}%`;
}

/** Where a label may go, best first: on its box, inside the top, under it, inside the bottom. */
function placesFor(tag: Size, box: Rectangle, photo: Size): Rectangle[] {
  const bottom = box.top + box.height;
  const lefts = [box.left, box.left + box.width - tag.width].map((left) =>
    Math.max(Math.min(left, photo.width - tag.width), 0),
  );
  return [box.top - tag.height, box.top, bottom, bottom - tag.height]
    .filter((top) => top >= 0 && top + tag.height <= photo.height)
    .flatMap((top) => lefts.map((left) => ({ ...tag, left, top })));
}

function overlap(a: Rectangle, b: Rectangle): boolean {
  return (
    a.left < b.left + b.width &&
    b.left < a.left + a.width &&
    a.top < b.top + b.height &&
    b.top < a.top + a.height
  );
}
