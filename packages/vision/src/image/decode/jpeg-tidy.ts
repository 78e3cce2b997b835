import { type JpegHeader, markers, nextMarker, segments } from './jpeg-segments.ts';
import { DamagedFile } from './photo.ts';

const { baseline, extended, progressive, endOfImage, startOfScan, app0, app14 } = markers;

/**
 * Rewrites a file without the harmless oddities that make libjpeg warn. It reports only its first
 * warning, so any of them would hide a later one about missing data. `ended` says whether the file
 * had an end marker of its own.
 */
export function tidyJpeg(file: Buffer, header: JpegHeader): { tidy: Buffer; ended: boolean } {
  const tidy = Buffer.allocUnsafe(file.length + 2);
  let length = file.copy(tidy, 0, 0, 2);
  let ended = false;
  let finishedCoefficients = 0;

  for (const { marker, start, end, body } of segments(file)) {
    ended = marker === endOfImage;
    if (ended) break;
    const at = length;
    length += file.copy(tidy, at, start, marker === startOfScan ? nextMarker(file, end) : end);
    if (marker === app0 && body.toString('latin1', 0, 5) === 'JFIF\0') {
      tidy[at + 9] = 1; // The major version.
    } else if (marker === app14 && header.components === 3 && (body[11] ?? 0) > 1) {
      tidy[at + 15] = 1; // An unknown colour transform, which libjpeg takes for YCbCr.
    } else if (marker === startOfScan && body.length >= 4) {
      const band = tidy.subarray(at + end - start - 3, at + end - start);
      // Only a progressive scan has a band of its own. Some phones leave zeros in the others.
      if (header.coding === baseline || header.coding === extended) band.set([0, 63, 0]);
      const [first = 0, last = 0, bits = 0] = band;
      if (bits % 16 === 0) finishedCoefficients += body.readUInt8(0) * (last - first + 1);
    }
  }

  // libjpeg misses a cut that falls between two scans, and any cut in arithmetic coding.
  const complete = header.coding <= progressive && finishedCoefficients >= 64 * header.components;
  if (!ended && !complete) throw DamagedFile.cutOff();
  length = tidy.writeUInt16BE(0xff00 | endOfImage, length);
  return { tidy: tidy.subarray(0, length), ended };
}
