// COCO's run-length encoding. Pixels are read down each column, and runs alternate, beginning with
// zeros. This file imports nothing, so that a browser can have it alone.

export interface Rle {
  /** Height, then width. */
  size: number[];
  counts: string;
}

/** Set pixels of one column, from `top` up to but not including `bottom`. */
export interface ColumnRun {
  x: number;
  top: number;
  bottom: number;
}

const [firstCharacter, moreBit, signBit] = [48, 32, 16];

/** Writes the lengths of runs as `counts`: five bits a character, lowest first. */
export function compressRuns(lengths: readonly number[]): string {
  let text = '';
  lengths.forEach((length, index) => {
    let rest = index > 2 ? length - (lengths[index - 2] as number) : length;
    for (let more = true; more; ) {
      const bits = rest & 31;
      rest >>= 5;
      more = rest !== (bits & signBit ? -1 : 0);
      text += String.fromCharCode(firstCharacter + bits + (more ? moreBit : 0));
    }
  });
  return text;
}

function expandRuns(counts: string): number[] {
  const lengths: number[] = [];
  let [value, weight] = [0, 1];
  for (let at = 0; at < counts.length; at++) {
    const bits = counts.charCodeAt(at) - firstCharacter;
    value += (bits & 31) * weight;
    weight *= 32;
    if (bits & moreBit) continue;
    if (bits & signBit) value -= weight;
    lengths.push(lengths.length > 2 ? value + (lengths.at(-2) as number) : value);
    [value, weight] = [0, 1];
  }
  return lengths;
}

/** A mask's set pixels, from left to right. */
export function* maskRuns({ size: [height = 1], counts }: Rle): Generator<ColumnRun> {
  let position = 0;
  for (const [index, length] of expandRuns(counts).entries()) {
    const end = position + length;
    for (let start = position; index % 2 === 1 && start < end; ) {
      const top = start % height;
      const bottom = Math.min(top + end - start, height);
      yield { x: Math.floor(start / height), top, bottom };
      start += bottom - top;
    }
    position = end;
  }
}
