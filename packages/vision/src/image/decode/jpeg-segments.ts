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
  /**
   * Whether a scaled decode holds only the scaled pixels. A lossless file cannot be scaled, and one
   * of several scans, such as a progressive one, has all of its coefficients held until the last.
   */
  scalable: boolean;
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
  lossless: 0xc3,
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
const { baseline, endOfImage, startOfScan, app1 } = markers;

export function readJpegHeader(file: Buffer): JpegHeader {
  let frame: Segment | undefined;
  let orientation: number | undefined;
  for (const segment of segments(file)) {
    const { marker, body } = segment;
    if (marker === app1 && body.toString('latin1', 0, 5) === 'Exif\0') {
      orientation ??= readOrientation(body.subarray(6));
    } else if (startsFrame(marker)) {
      frame ??= segment;
    } else if (marker === startOfScan || marker === endOfImage) {
      if (!frame || frame.body.length < 6) throw new DamagedFile('it has no frame header');
      return {
        precision: frame.body.readUInt8(0),
        height: frame.body.readUInt16BE(1),
        width: frame.body.readUInt16BE(3),
        components: frame.body.readUInt8(5),
        coding: frame.marker,
        scalable: frame.marker % 4 < 2 && body[0] === frame.body[5],
        orientation: orientation ?? 1,
      };
    }
  }
  throw DamagedFile.cutOff();
}

/** 0xc0 to 0xcf, but for the three among them that are tables or reserved. */
function startsFrame(marker: number): boolean {
  return marker >> 4 === 0xc && (marker === baseline || marker % 4 !== 0);
}

export function hasEndMarker(file: Buffer): boolean {
  for (const { marker } of segments(file)) if (marker === endOfImage) return true;
  return false;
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
