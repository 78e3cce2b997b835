import { ConchError, quote } from '@conch/core';
import type { Pipeline } from '@conch/pipeline';
import { unpackJsonImage } from '@conch/tasks/photo/steps';
import type { Admitted } from './admitted.ts';
import { splitMultipart } from './multipart.ts';

export interface PhotoRequest {
  photo: Uint8Array;
  /** From the query and the body, unchecked. The body's win. */
  options: Record<string, unknown>;
}

const photoFields = ['image', 'file'];
const maxOptionBytes = 64 * 1024;
/** A data URL, or how JPEG, PNG, WebP, GIF, TIFF, BMP, and AVIF or HEIC begin in base64. */
const base64Start = /^\s*(data:|\/9j\/|iVBORw|UklGR|R0lGOD|SUk[qr]|TU0A|Qk[0-3]|AAAA)/;

/** Reads a photo sent as a multipart field, as base64 in JSON, or as the whole body, raw or in base64. */
export async function readPhotoRequest(
  admitted: Admitted,
  pipeline: Pipeline,
): Promise<PhotoRequest> {
  const { photo, options } = await readBody(admitted, pipeline);
  const given = [...Object.entries(admitted.request.query as object), ...Object.entries(options)];
  // Forms send an empty field for an option left blank, and Python sends null.
  const { model_name, ...merged } = Object.fromEntries(
    given.filter(([, value]) => value !== '' && value !== null),
  );
  return { photo, options: { model: model_name, ...merged } };
}

async function readBody(
  { request, scope, upload }: Admitted,
  pipeline: Pipeline,
): Promise<PhotoRequest> {
  const body = await upload.read();
  const contentType = request.headers['content-type'] ?? '';
  if (/^multipart\//i.test(contentType)) return fromForm(body, contentType);
  // Roboflow's clients label bare base64 as a form or as JSON, so the type says nothing.
  const start = body.toString('utf8', 0, 64);
  const isJson = /^\s*\{/.test(start);
  if (!isJson && !base64Start.test(start)) return { photo: body, options: {} };

  const { fields, byteLength } = await pipeline.pool.run(scope, unpackJsonImage, [body, isJson]);
  return { photo: body.subarray(0, byteLength), options: fields };
}

function fromForm(body: Buffer, contentType: string): PhotoRequest {
  const parts = splitMultipart(body, contentType);
  const [photo, ...others] = parts.filter(({ name }) => photoFields.includes(name));
  if (!photo || others.length > 0) {
    const found = parts.map(({ name }) => name);
    throw new ConchError(
      'invalid_request',
      `The form needs one photo, in a field named "image" or "file". Its fields are ${quote(found)}.`,
      { param: 'image' },
    );
  }
  const options = new Map<string, string | string[]>();
  for (const { name, content } of parts.filter((part) => part !== photo)) {
    if (content.length > maxOptionBytes) {
      throw new ConchError(
        'invalid_request',
        `The field ${quote(name)} has ${content.length} bytes, and an option may have ${maxOptionBytes}.`,
      );
    }
    const earlier = options.get(name);
    options.set(
      name,
      earlier === undefined ? content.toString() : [earlier, content.toString()].flat(),
    );
  }
  return { photo: photo.content, options: Object.fromEntries(options) };
}
