import { resizeRows } from '../image/kernels/resize.ts';
import { loadSharp } from '../image/load-sharp.ts';
import { openUpright, type PhotoLimits } from '../image/upright-photo.ts';

/** The longest side that a JPEG can have. */
const maxSide = 65_500;

/**
 * A photo as a file for a backend that decodes it itself: upright, blended on white, and of at most
 * `maxArea` pixels. `pixels` counts those of the original.
 */
export async function uprightFile(
  photo: Buffer,
  maxArea: number,
  limits: PhotoLimits,
): Promise<{ file: Buffer; pixels: number }> {
  const { size, withPixels } = await openUpright(photo, limits);
  const sharp = await loadSharp();
  const pixels = size.width * size.height;
  const scale = Math.min(
    Math.sqrt(maxArea / pixels),
    maxSide / Math.max(size.width, size.height),
    1,
  );
  const shrink = ([8, 4, 2] as const).find((each) => each * scale <= 1) ?? 1;
  const header = await sharp(photo, { limitInputPixels: false })
    .metadata()
    .catch(() => undefined);
  const isJpeg = header?.format === 'jpeg';

  const file = await withPixels(shrink, (view, workspace) => {
    // Now that it is known to be whole, such a file is best left as it is.
    if (isJpeg && scale === 1 && (header.orientation ?? 1) === 1) return photo;
    const { width, height } = view;
    const rowAt = resizeRows(workspace, view, view, 0, width);
    const rowBytes = width * 3;
    const rows = workspace.bytes(workspace.allocate(height * rowBytes), height * rowBytes);
    for (let y = 0; y < height; y++) rows.set(workspace.bytes(rowAt(y), rowBytes), y * rowBytes);

    const side = (length: number): number => Math.max(Math.floor(length * scale), 1);
    const image = sharp(rows, { raw: { width, height, channels: 3 }, limitInputPixels: false });
    image.resize(side(size.width), side(size.height), { fit: 'fill' });
    const encoded =
      isJpeg || scale < 1
        ? image.jpeg({ quality: 95, chromaSubsampling: '4:4:4' })
        : image.png({ compressionLevel: 3 });
    return encoded.toBuffer();
  });
  return { file, pixels };
}
