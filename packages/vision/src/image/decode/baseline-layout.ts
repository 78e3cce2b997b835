import { type JpegHeader, markers, segments } from './jpeg-segments.ts';

export interface Component {
  /** The sampling factors H and V: its blocks in one MCU. */
  h: number;
  v: number;
  /** Its tables, as the DQT and DHT segments have them. */
  quant: Buffer;
  dcTable: Buffer;
  acTable: Buffer;
}

/** How a file's one scan is coded. */
export interface Layout {
  /** Grey alone, or luma and two chromas. */
  components: [Component, ...Component[]];
  /** MCUs between restart markers, or 0. */
  restartInterval: number;
  /** Where the entropy-coded data starts. */
  offset: number;
}

type Tables = Map<number, Buffer>;

/** 4:4:4, 4:2:2 and 4:2:0, as luma's H and V. */
const lumaSamplings = [0x11, 0x21, 0x22];
const oneBlock = 0x11;
const acClass = 0x10;
/** libjpeg refuses a longer side, though the format allows it. */
const maxSide = 65_500;

/**
 * Undefined unless the file is the ordinary kind: 8 bits of grey or YCbCr, in one Huffman scan. It is
 * at least as strict as libjpeg, so whether a file is refused never depends on which decoder reads it.
 */
export function readLayout(file: Buffer, header: JpegHeader): Layout | undefined {
  if (header.sof !== markers.SOF0 || header.precision !== 8) return undefined;
  if (header.width > maxSide || header.height > maxSide) return undefined;
  const quant: Tables = new Map();
  const huffmanTables: Tables = new Map();
  let frame: Buffer | undefined;
  let restartInterval = 0;

  for (const { marker, body, end } of segments(file)) {
    if (marker === markers.SOS) {
      const components = frame && readComponents(frame, body, quant, huffmanTables);
      return components && { components, restartInterval, offset: end };
    }
    if (marker === markers.SOF0 && !frame) frame = body;
    else if (marker === markers.DRI && body.length === 2) restartInterval = body.readUInt16BE();
    else if (marker === markers.DQT) {
      if (!readTables(body, quant, dqtLength)) return undefined;
    } else if (marker === markers.DHT) {
      if (!readTables(body, huffmanTables, dhtLength)) return undefined;
    } else if (!isMetadata(marker, body)) return undefined;
  }
  return undefined;
}

/** Adobe's segment may say that the components are not YCbCr. The others change no pixel. */
function isMetadata(marker: number, body: Buffer): boolean {
  if (marker === markers.APP14) return body[11] === 1;
  return marker >> 4 === markers.APP0 >> 4 || marker === markers.COM;
}

/** A segment holds tables end to end, each after its id. False unless they fill it. */
function readTables(
  body: Buffer,
  tables: Tables,
  lengthOf: (id: number, table: Buffer) => number | undefined,
): boolean {
  for (let at = 0; at < body.length; ) {
    const id = body.readUInt8(at++);
    const length = lengthOf(id, body.subarray(at));
    if (length === undefined || at + length > body.length) return false;
    tables.set(id, body.subarray(at, at + length));
    at += length;
  }
  return body.length > 0;
}

/** A higher id stands for 16-bit precision (Pq), or is invalid. */
function dqtLength(id: number): number | undefined {
  return id < 4 ? 64 : undefined;
}

/** BITS, sixteen counts, then HUFFVAL, that many symbols. Each class has four tables. */
function dhtLength(id: number, table: Buffer): number | undefined {
  let length = 16;
  for (let at = 0; at < 16; at++) length += table[at] ?? 0;
  if ((id & ~acClass) > 3 || length > 16 + 256) return undefined;
  // A DC symbol is only a size.
  if (id < acClass)
    for (let at = 16; at < length; at++) if ((table[at] ?? 0) > 15) return undefined;
  return length;
}

function readComponents(
  frame: Buffer,
  scan: Buffer,
  quantTables: Tables,
  huffmanTables: Tables,
): Layout['components'] | undefined {
  const count = frame.readUInt8(5);
  const whole = frame.length === 6 + 3 * count && scan.length === 4 + 2 * count;
  if (!whole || scan[0] !== count || (count !== 1 && count !== 3)) return undefined;

  const components: Component[] = [];
  for (let index = 0; index < count; index++) {
    const [id, sampling = 0, quantId = 0] = frame.subarray(6 + 3 * index);
    const [scanId, huffmanIds = 0] = scan.subarray(1 + 2 * index);
    const quant = quantTables.get(quantId);
    const dcTable = huffmanTables.get(huffmanIds >> 4);
    const acTable = huffmanTables.get(acClass | (huffmanIds & 15));
    const usual = index === 0 ? lumaSamplings.includes(sampling) : sampling === oneBlock;
    // Numbered from 0 or 1. Letters may name other colours, such as R, G and B.
    const numbered = id === scanId && id === index + Math.min(frame.readUInt8(6), 1);
    if (!usual || !numbered || !quant || !dcTable || !acTable) return undefined;
    // A lone component is not interleaved, whatever its sampling says.
    const blocks = count === 1 ? oneBlock : sampling;
    components.push({ h: blocks >> 4, v: blocks & 15, quant, dcTable, acTable });
  }
  return components as Layout['components'];
}
