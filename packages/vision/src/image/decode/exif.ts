const orientationTag = 0x0112;
const longType = 4;

/** The orientation in an EXIF block. Like a viewer, it ignores a broken block. */
export function readOrientation(tiff: Buffer): number | undefined {
  const little = tiff[0] === 0x49;
  const read = (at: number, length: number): number => {
    if (at + length > tiff.length) return 0;
    return little ? tiff.readUIntLE(at, length) : tiff.readUIntBE(at, length);
  };

  const directory = read(4, 4);
  const end = Math.min(directory + 2 + read(directory, 2) * 12, tiff.length);
  for (let entry = directory + 2; entry < end; entry += 12) {
    if (read(entry, 2) !== orientationTag) continue;
    const value = read(entry + 8, read(entry + 2, 2) === longType ? 4 : 2);
    return value >= 1 && value <= 8 ? value : undefined;
  }
  return undefined;
}
