export type Entry = [id: string, json: string];

/** What an entry costs beyond its text: its name, its timer and its place in the order. */
const overheadBytes = 400;

export function sizeOf(json: string): number {
  return Buffer.byteLength(json) + overheadBytes;
}
