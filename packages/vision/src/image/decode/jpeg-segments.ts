import type { Size } from '../spec.ts';
import { readOrientation } from './exif.ts';
import { DamagedFile } from './photo.ts';

export interface JpegHeader extends Size {
  orientation: number;
  components: number;
  /** Bits per sample. */
  precision: number;
  /** The frame's marker, which names how the file is coded. */
  coding: number;
}

interface Segment {
  marker: number;
  /** Where the marker is, and where its body ends. */
  start: number;
  end: number;
  body: Buffer;
}

export const markers = {
  baseline: 0xc0,
  extended: 0xc1,
  progressive: 0xc2,
  huffman: 0xc4,
  endOfImage: 0xd9,
  startOfScan: 0xda,
  quantization: 0xdb,
  restartInterval: 0xdd,
  app0: 0xe0,
  app1: 0xe1,
  app14: 0xee,
  comment: 0xfe,
};
const { baseline, extended, progressive, endOfImage, startOfScan, app0, app1, app14 } = markers;

export function readJpegHeader(file: Buffer): JpegHeader {
  let frame: Segment | undefined;
  let orientation: number | undefined;
  for (const segment of segments(file)) {
    const { marker, body } = segment;
    if (marker === app1 && body.toString('latin1', 0, 5) === 'Exif\0') {
      orientation ??= readOrientation(body.subarray(6));
    } else if (marker >> 4 === 0xc && (marker === baseline || marker % 4 !== 0)) {
      frame ??= segment;
    } else if (marker === startOfScan || marker === endOfImage) {
      if (!frame || frame.body.length < 6) throw new DamagedFile('it has no frame header');
      return {
        precision: frame.body.readUInt8(0),
        height: frame.body.readUInt16BE(1),
        width: frame.body.readUInt16BE(3),
        components: frame.body.readUInt8(5),
        coding: frame.marker,
        orientation: orientation ?? 1,
      };
    }
  }
  throw DamagedFile.cutOff();
}

export function hasEndMarker(file: Buffer): boolean {
  for (const { marker } of segments(file)) if (marker === endOfImage) return true;
  return false;
}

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

/** Every whole segment, skipping what lies between them. */
export function* segments(file: Buffer): Generator<Segment> {
  for (let start = nextMarker(file, 2); start < file.length; ) {
    const marker = file.readUInt8(start + 1);
    const bare = marker === endOfImage;
    if (!bare && start + 4 > file.length) return;
    const end = start + 2 + (bare ? 0 : Math.max(file.readUInt16BE(start + 2), 2));
    if (end > file.length) return;
    yield { marker, start, end, body: file.subarray(start + 4, end) };
    start = nextMarker(file, end);
  }
}

/** Passes over stuffed bytes, fill bytes and restart markers, which all belong to a scan. */
function nextMarker(file: Buffer, from: number): number {
  for (let at = file.indexOf(0xff, from); at >= 0; at = file.indexOf(0xff, at + 1)) {
    const code = file[at + 1] ?? 0;
    if (code > 1 && code !== 0xff && (code < 0xd0 || code > 0xd7)) return at;
  }
  return file.length;
}
