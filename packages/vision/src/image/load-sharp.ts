import type sharp from 'sharp';

let loading: Promise<typeof sharp> | undefined;

/** libvips is large, and a gateway that only reads JPEG never needs it. */
export function loadSharp(): Promise<typeof sharp> {
  loading ??= import('sharp').then(({ default: loaded }) => {
    loaded.cache(false);
    loaded.concurrency(1);
    return loaded;
  });
  return loading;
}
