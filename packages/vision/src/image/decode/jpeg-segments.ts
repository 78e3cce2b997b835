import type { Size } from '../spec.ts';
import { readOrientation } from './exif.ts';
import { DamagedFile } from './photo.ts';

export interface JpegHeader extends Size {
  orientation: number;
  components: number;
  /** Bits per sample. */
  precision: number;
  /** The SOF marker, which names the coding process. */
  sof: number;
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

/** From ITU-T T.81, table B.1. */
export const markers = {
  SOF0: 0xc0,
  SOF1: 0xc1,
  SOF2: 0xc2,
  SOF3: 0xc3,
  DHT: 0xc4,
  EOI: 0xd9,
  SOS: 0xda,
  DQT: 0xdb,
  DRI: 0xdd,
  APP0: 0xe0,
  APP1: 0xe1,
  APP14: 0xee,
  COM: 0xfe,
};
const { SOF0, EOI, SOS, APP1 } = markers;

export function readJpegHeader(file: Buffer): JpegHeader {
  let frame: Segment | undefined;
  let orientation: number | undefined;
  for (const segment of segments(file)) {
    const { marker, body } = segment;
    if (marker === APP1 && body.toString('latin1', 0, 5) === 'Exif\0') {
      orientation ??= readOrientation(body.subarray(6));
    } else if (isSof(marker)) {
      frame ??= segment;
    } else if (marker === SOS || marker === EOI) {
      if (!frame || frame.body.length < 6) throw new DamagedFile('it has no frame header');
      return {
        precision: frame.body.readUInt8(0),
        height: frame.body.readUInt16BE(1),
        width: frame.body.readUInt16BE(3),
        components: frame.body.readUInt8(5),
        sof: frame.marker,
        scalable: frame.marker % 4 < 2 && body[0] === frame.body[5],
        orientation: orientation ?? 1,
      };
    }
  }
  throw DamagedFile.cutOff();
}

/** SOF0 to SOF15 are 0xc0 to 0xcf, less DHT, JPG and DAC. */
function isSof(marker: number): boolean {
  return marker >> 4 === 0xc && (marker === SOF0 || marker % 4 !== 0);
}

export function hasEoi(file: Buffer): boolean {
  for (const { marker } of segments(file)) if (marker === EOI) return true;
  return false;
}

/** Every whole segment, skipping what lies between them. */
export function* segments(file: Buffer): Generator<Segment> {
  for (let start = nextMarker(file, 2); start < file.length; ) {
    const marker = file.readUInt8(start + 1);
    const bare = marker === EOI;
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
