import type { Item } from './item.ts';

/** An item as bytes: the lengths of its two parts, its JSON, and its file if it has one. */
export function packItem({ content, ...label }: Item): Buffer {
  const isFile = 'bytes' in content;
  const json = Buffer.from(JSON.stringify(isFile ? label : { ...label, content }));
  const file = isFile ? content.bytes : new Uint8Array();
  const lengths = Buffer.alloc(8);
  lengths.writeUInt32LE(json.length, 0);
  lengths.writeUInt32LE(file.length, 4);
  return Buffer.concat([lengths, json, file]);
}

/** Reads items that were packed one after another. Their files are views of `packed`. */
export function* unpackItems(packed: Buffer): Generator<Item> {
  for (let start = 0; start < packed.length; ) {
    const fileStart = start + 8 + packed.readUInt32LE(start);
    const end = fileStart + packed.readUInt32LE(start + 4);
    if (end > packed.length) throw new RangeError(`The item at byte ${start} is cut off.`);
    const content = { bytes: packed.subarray(fileStart, end) };
    yield { content, ...JSON.parse(packed.toString('utf8', start + 8, fileStart)) };
    start = end;
  }
}
