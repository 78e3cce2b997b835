import { ConchError, parseObject } from '@conch/core';

export interface JsonImage {
  /** Every field but the image. */
  fields: Record<string, unknown>;
  byteLength: number;
}

/** Reads `{"image": base64}` or bare base64, and writes the photo over `body`, which is longer. */
export function unpack(body: Uint8Array, isJson: boolean): JsonImage {
  const { image, ...fields } = isJson
    ? parseObject(body)
    : { image: new TextDecoder().decode(body).trim() };
  const base64 = base64Of(image);
  return {
    fields,
    byteLength: Buffer.from(body.buffer, body.byteOffset, body.length).write(base64, 'base64'),
  };
}

/** Checks the value of an "image" field, and strips a data URL's prefix. */
export function base64Of(image: unknown): string {
  if (typeof image !== 'string') {
    throw new ConchError(
      'invalid_request',
      'The JSON body needs "image": a photo in base64, or a data URL.',
      { param: 'image' },
    );
  }
  if (/^https?:/i.test(image)) {
    throw new ConchError(
      'invalid_request',
      'image: Conch fetches no URLs. Send the photo itself, in base64 or as a data URL.',
      { param: 'image' },
    );
  }
  const base64 = image.replace(/^data:[^,]*;base64,/i, '');
  // Node skips what is not base64 without a word, which would show only as a damaged photo.
  const stray = base64.search(/[^\w+/=\s-]/);
  if (stray !== -1) {
    throw new ConchError(
      'invalid_request',
      `image: not base64; found ${JSON.stringify(base64[stray])} at character ${stray}.`,
      { param: 'image' },
    );
  }
  return base64;
}
