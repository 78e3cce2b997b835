import type { CallOptions, HttpCall } from './transport.ts';

/** A line of JSON Lines. `image` is base64 or a data URL. */
export type BatchItem = { id?: string | number } & ({ input: string | object } | { image: string });

export interface StreamedFile {
  name: string;
  bytes: AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

/**
 * Texts and items, or files: photos, tables and zips. A function's files are read as they are sent,
 * which browsers mostly cannot do, and it is called again for a retry.
 */
export type BatchInput =
  readonly (string | BatchItem)[] | readonly Blob[] | (() => AsyncIterable<StreamedFile>);

/** Not `randomUUID`, which browsers withhold from pages served over plain HTTP. */
export function randomToken(): string {
  return [...crypto.getRandomValues(new Uint32Array(4))].map((part) => part.toString(36)).join('-');
}

export function uploadCall(path: string, input: BatchInput, options: CallOptions): HttpCall {
  const call = { method: 'POST', path, options } as const;
  if (typeof input === 'function') {
    // fetch would report a file that cannot be read as a failure of the network.
    const unreadable = new AbortController();
    const signal = AbortSignal.any([
      unreadable.signal,
      ...(options.signal ? [options.signal] : []),
    ]);
    const boundary = randomToken();
    const payload = {
      body: () => streamOf(multipart(input(), boundary), unreadable, signal),
      contentType: `multipart/form-data; boundary=${boundary}`,
    };
    return { ...call, options: { ...options, signal }, payload };
  }

  const files = input.filter((item) => item instanceof Blob);
  if (files.length === 0) {
    const items = input.map((item) => (typeof item === 'string' ? { input: item } : item));
    const body = new Blob(items.map((item) => `${JSON.stringify(item)}\n`));
    return { ...call, payload: { body, contentType: 'application/jsonl' } };
  }
  if (files.length < input.length) throw new TypeError('A batch holds files or items, not both.');
  const body = new FormData();
  for (const file of files) body.append('files', file);
  return { ...call, payload: { body } };
}

async function* multipart(
  files: AsyncIterable<StreamedFile>,
  boundary: string,
): AsyncGenerator<Uint8Array> {
  const encoder = new TextEncoder();
  for await (const { name, bytes } of files) {
    // RFC 8187's form, which carries any name unchanged.
    const filename = encodeURIComponent(name).replace(
      /['()*]/g,
      (mark) => `%${mark.charCodeAt(0).toString(16)}`,
    );
    yield encoder.encode(
      `--${boundary}\r\nContent-Disposition: form-data; name="files"; filename*=UTF-8''${filename}\r\n` +
        'Content-Type: application/octet-stream\r\n\r\n',
    );
    yield* bytes;
    yield encoder.encode('\r\n');
  }
  yield encoder.encode(`--${boundary}--\r\n`);
}

function streamOf(
  chunks: AsyncGenerator<Uint8Array>,
  unreadable: AbortController,
  signal: AbortSignal,
): ReadableStream<Uint8Array> {
  return new ReadableStream({
    async pull(stream) {
      // Node goes on reading a body after its request was aborted.
      const next = signal.aborted ? chunks.return(undefined) : chunks.next();
      const piece = await next.catch((error: unknown) => unreadable.abort(error));
      if (!piece || piece.done) stream.close();
      else stream.enqueue(piece.value);
    },
    cancel: async () => void (await chunks.return(undefined)),
  });
}
