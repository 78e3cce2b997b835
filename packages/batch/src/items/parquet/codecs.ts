import { brotliDecompressSync, gunzipSync } from 'node:zlib';
import { Decompress } from 'fzstd';
import { type Compressors, snappyUncompress } from 'hyparquet';
import { decompressLz4, decompressLz4Raw } from 'hyparquet-compressors';

type Codec = (input: Uint8Array, length: number) => Uint8Array;

/** None of these writes more than `length` bytes, whatever its input holds. */
const codecs: Record<string, Codec> = {
  GZIP: (input, length) => gunzipSync(input, { maxOutputLength: length }),
  BROTLI: (input, length) => brotliDecompressSync(input, { maxOutputLength: length }),
  LZ4: decompressLz4,
  LZ4_RAW: decompressLz4Raw,
  SNAPPY(input, length) {
    const output = new Uint8Array(length);
    snappyUncompress(input, output);
    return output;
  },
  ZSTD(input, length) {
    const output = new Uint8Array(length);
    let written = 0;
    new Decompress((block) => {
      output.set(block, written);
      written += block.length;
    }).push(input, true);
    return output.subarray(0, written);
  },
};

/** Decompressors that throw once their pages add up to more than `budget` bytes. */
export function boundedCodecs(budget: number): Compressors {
  let left = budget;
  const bounded =
    (codec: Codec): Codec =>
    (input, length) => {
      left -= length;
      if (!(length >= 0 && left >= 0)) throw new Error('its pages are larger than its index says');
      // A column of nulls has an empty dictionary, on which the LZ4 library throws.
      return length === 0 ? new Uint8Array() : codec(input, length);
    };
  return Object.fromEntries(Object.entries(codecs).map(([name, codec]) => [name, bounded(codec)]));
}
