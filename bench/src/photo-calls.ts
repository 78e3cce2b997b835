import type { Call } from './load.ts';
import { referenceReply } from './post.ts';

let photosMade = 0;

/** A raw upload whose every reply must hold the same `field` as the one that it gets now. */
export async function photoCall(
  url: string,
  path: string,
  jpeg: Buffer,
  field: string,
): Promise<Call> {
  const headers = { 'content-type': 'image/jpeg' };
  const text = await referenceReply(url, { path, headers, body: jpeg });
  const answerIn = (json: string) => JSON.stringify(JSON.parse(json)[field]);
  const expected = answerIn(text);
  if (!expected) throw new Error(`${path} answered without "${field}": ${text}`);
  return {
    path,
    headers,
    body: jpeg,
    check(json) {
      if (answerIn(json) !== expected) throw new Error(`Expected ${expected}, but got ${json}`);
    },
  };
}

/** The same pixels in a file that no cache has seen: a JPEG comment numbers each one. */
export function withUniqueBytes(call: Call): Call {
  const comment = Buffer.from([0xff, 0xfe, 0, 8, 0, 0, 0, 0, 0, 0]);
  const body = Buffer.concat([call.body.subarray(0, 2), comment, call.body.subarray(2)]);
  return { ...call, body, vary: () => void body.writeUIntBE(++photosMade, 6, 6) };
}
