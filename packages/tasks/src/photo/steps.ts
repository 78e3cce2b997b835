import { stepsIn } from '@conch/pipeline/steps';
import { type Storage, sliceStorage } from '@conch/tensor';
import type { ImageSpec, Region } from '@conch/vision';
import { unpack } from './json-image.ts';

type Codecs = typeof import('@conch/vision/pixels');
let loading: Promise<Codecs> | undefined;

/** Only workers load them. */
export function codecs(): Promise<Codecs> {
  loading ??= import('@conch/vision/pixels');
  return loading;
}

/** Writes a tensor for each region of each photo, end to end. Several must come out the same size. */
async function encode(
  photos: readonly Uint8Array[],
  regions: readonly Region[],
  spec: ImageSpec,
  target: Storage,
  limits: Parameters<Codecs['encodeRegions']>[4],
  memos: readonly (Uint8Array | undefined)[],
) {
  const { encodeRegions } = await codecs();
  const room = regions.length * spec.maxByteLength;
  const encoded = [];
  for (const [index, photo] of photos.entries()) {
    const place = sliceStorage(target, index * room, room);
    encoded.push(...(await encodeRegions(photo, regions, spec, place, limits, memos[index])));
  }
  return encoded;
}

const step = stepsIn(import.meta.url);
export const encodePhotos = step('encode', encode);
export const unpackJsonImage = step('read', unpack);
