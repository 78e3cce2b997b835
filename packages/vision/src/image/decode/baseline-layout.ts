import { type JpegHeader, markers, segments } from './jpeg-segments.ts';

export interface Component {
  /** Its blocks in one unit. */
  across: number;
  down: number;
  /** Its tables, as the file has them: the quantizer's, and Huffman's for DC and for AC. */
  steps: Buffer;
  averageCode: Buffer;
  detailCode: Buffer;
}

/** How a file's one scan is coded. */
export interface Layout {
  /** Grey alone, or luma and two chromas. */
  components: [Component, ...Component[]];
  /** Units between restart markers, or 0. */
  restartInterval: number;
  /** Where the coded data starts. */
  offset: number;
}

type Tables = Map<number, Buffer>;

/** 4:4:4, 4:2:2 and 4:2:0, as luma's blocks across and down. */
const lumaSamplings = [0x11, 0x21, 0x22];
const oneBlock = 0x11;
const detailClass = 0x10;
/** libjpeg refuses a longer side, though the format allows it. */
const maxSide = 65_500;

/**
 * Undefined unless the file is the ordinary kind: 8 bits of grey or YCbCr, in one Huffman scan. It is
 * at least as strict as libjpeg, so whether a file is refused never depends on which decoder reads it.
 */
export function readLayout(file: Buffer, header: JpegHeader): Layout | undefined {
  if (header.coding !== markers.baseline || header.precision !== 8) return undefined;
  if (header.width > maxSide || header.height > maxSide) return undefined;
  const steps: Tables = new Map();
  const codes: Tables = new Map();
  let frame: Buffer | undefined;
  let restartInterval = 0;

  for (const { marker, body, end } of segments(file)) {
    if (marker === markers.startOfScan) {
      const components = frame && readComponents(frame, body, steps, codes);
      return components && { components, restartInterval, offset: end };
    }
    if (marker === markers.baseline && !frame) frame = body;
    else if (marker === markers.restartInterval && body.length === 2)
      restartInterval = body.readUInt16BE();
    else if (marker === markers.quantization) {
      if (!readTables(body, steps, stepsLength)) return undefined;
    } else if (marker === markers.huffman) {
      if (!readTables(body, codes, codeLength)) return undefined;
    } else if (!isRemark(marker, body)) return undefined;
  }
  return undefined;
}

/** Adobe's segment may say that the components are not YCbCr. The others change no pixel. */
function isRemark(marker: number, body: Buffer): boolean {
  if (marker === markers.app14) return body[11] === 1;
  return marker >> 4 === markers.app0 >> 4 || marker === markers.comment;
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

/** A higher id stands for 16-bit steps, or for no table. */
function stepsLength(id: number): number | undefined {
  return id < 4 ? 64 : undefined;
}

/** Sixteen counts, then that many symbols. Each class has four tables. */
function codeLength(id: number, table: Buffer): number | undefined {
  let length = 16;
  for (let at = 0; at < 16; at++) length += table[at] ?? 0;
  if ((id & ~detailClass) > 3 || length > 16 + 256) return undefined;
  // An average's symbol is only a size.
  if (id < detailClass)
    for (let at = 16; at < length; at++) if ((table[at] ?? 0) > 15) return undefined;
  return length;
}

function readComponents(
  frame: Buffer,
  scan: Buffer,
  stepTables: Tables,
  codes: Tables,
): Layout['components'] | undefined {
  const count = frame.readUInt8(5);
  const whole = frame.length === 6 + 3 * count && scan.length === 4 + 2 * count;
  if (!whole || scan[0] !== count || (count !== 1 && count !== 3)) return undefined;

  const components: Component[] = [];
  for (let index = 0; index < count; index++) {
    const [id, sampling = 0, stepsId = 0] = frame.subarray(6 + 3 * index);
    const [scanId, codeIds = 0] = scan.subarray(1 + 2 * index);
    const steps = stepTables.get(stepsId);
    const averageCode = codes.get(codeIds >> 4);
    const detailCode = codes.get(detailClass | (codeIds & 15));
    const usual = index === 0 ? lumaSamplings.includes(sampling) : sampling === oneBlock;
    // Numbered from 0 or 1. Letters may name other colours, such as R, G and B.
    const numbered = id === scanId && id === index + Math.min(frame.readUInt8(6), 1);
    if (!usual || !numbered || !steps || !averageCode || !detailCode) return undefined;
    // A lone component is not interleaved, whatever its sampling says.
    const blocks = count === 1 ? oneBlock : sampling;
    components.push({ across: blocks >> 4, down: blocks & 15, steps, averageCode, detailCode });
  }
  return components as Layout['components'];
}
