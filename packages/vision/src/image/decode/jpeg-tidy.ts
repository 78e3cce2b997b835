import { type JpegHeader, markers, segments } from './jpeg-segments.ts';
import { DamagedFile } from './photo.ts';

const { SOF0, SOF1, SOF2, SOF3, EOI, SOS, APP0, APP14 } = markers;

/**
 * Rewrites a file without the harmless oddities that make libjpeg warn. It reports only its first
 * warning, so any of them would hide a later one about missing data. `ended` says whether the file
 * has an EOI marker of its own. The result always has one, straight after the last scan.
 */
export function tidyJpeg(file: Buffer, header: JpegHeader, ended: boolean): Buffer {
  const tidy = Buffer.allocUnsafe(file.length + 2);
  let length = file.copy(tidy, 0, 0, 2);
  let missingCoefficients = 64 * header.components;

  for (const { marker, start, end, body } of segments(file)) {
    if (marker === EOI || missingCoefficients <= 0) break;
    const at = length;
    length += file.copy(tidy, at, start, marker === SOS ? endOfScan(file, end) : end);
    if (marker === APP0 && body.toString('latin1', 0, 5) === 'JFIF\0') {
      tidy[at + 9] = 1; // The major version.
    } else if (marker === APP14 && header.components === 3 && (body[11] ?? 0) > 1) {
      tidy[at + 15] = 1; // An unknown colour transform, which libjpeg takes for YCbCr.
    } else if (marker === SOS && body.length >= 4) {
      const band = tidy.subarray(at + end - start - 3, at + end - start);
      // Only a progressive scan has its own Ss, Se and Al. Some phones leave zeros in the others.
      if (header.sof === SOF0 || header.sof === SOF1) band.set([0, 63, 0]);
      const [first = 0, last = 0, bits = 0] = header.sof % 4 === SOF2 % 4 ? band : [0, 63];
      if (bits % 16 === 0) missingCoefficients -= body.readUInt8(0) * (last - first + 1);
    }
  }

  // libjpeg misses a cut that falls between two scans, and any cut in arithmetic coding.
  if (!ended && (missingCoefficients > 0 || header.sof > SOF3)) throw DamagedFile.cutOff();
  return tidy.subarray(0, tidy.writeUInt16BE(0xff00 | EOI, length));
}

/** A scan's data runs up to the first marker that is not its next restart marker. */
function endOfScan(file: Buffer, from: number): number {
  let restarts = 0;
  for (let at = file.indexOf(0xff, from); at >= 0; at = file.indexOf(0xff, at + 1)) {
    const code = file[at + 1] ?? 0;
    if (code === 0xd0 + (restarts % 8)) restarts++;
    else if (code !== 0 && code !== 0xff) return at;
  }
  return file.length;
}
