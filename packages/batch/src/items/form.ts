import { setImmediate } from 'node:timers/promises';
import { ConchError, freeBytes, messageOf, quote } from '@conch/core';
import busboy from 'busboy';
import { type Chunks, peek } from './chunks.ts';
import type { NamedFile } from './named-file.ts';
import type { Reading } from './read.ts';

type Event = { name: string; type: string } | Buffer | 'end';

/** The latest chunks are kept so that they can be freed. Earlier ones are left to the collector. */
const chunksToFree = 32;

/** The files of a multipart body, under any field name. Each is good until the next is asked for. */
export async function* filesOfForm(body: Chunks, reading: Reading): AsyncGenerator<NamedFile> {
  const events = eventsOf(body, reading);
  async function* content(): Chunks {
    for (let next = await events.next(); Buffer.isBuffer(next.value); next = await events.next())
      yield next.value;
  }
  for await (const event of events) {
    if (event === 'end' || Buffer.isBuffer(event)) continue;
    if (event.name !== '') {
      yield { ...event, chunks: content() };
      continue;
    }
    // A browser sends a file input that was left blank as a file without name or content.
    const [blank, chunks] = await peek(content(), (start) => start.length === 0);
    if (!blank) yield { ...event, chunks };
  }
}

/** The parser is given one chunk at a time, so it never holds more than that. */
async function* eventsOf(body: Chunks, { headers, ignoreFields }: Reading): AsyncGenerator<Event> {
  // Files that begin in one chunk flow side by side, so each has its own list.
  const files: Event[][] = [];
  const chunks: Buffer[] = [];
  let failure: ConchError | undefined;
  const parser = openParser(headers)
    .on('file', (_field, file, { filename = '', mimeType }) => {
      const events: Event[] = [{ name: filename, type: mimeType }];
      files.push(events);
      file
        .on('data', (chunk: Buffer) => events.push(chunk))
        .on('end', () => events.push('end'))
        // The parser reports the same error.
        .on('error', () => {});
    })
    .on('field', (name, value) => {
      if (ignoreFields || value === '') return;
      const message = `The form's field ${quote(name)} is not a file. Options go in the query, and a file needs a file name.`;
      failure ??= new ConchError('invalid_request', message);
    })
    .on('error', (error) => {
      failure ??= malformed(error);
    });

  async function* parsed(): AsyncGenerator<Event> {
    await setImmediate();
    for (let [events] = files; events?.length; [events] = files) {
      if (events.at(-1) === 'end') files.shift();
      for (const event of events.splice(0)) {
        // A file is good only until the next one starts, and this one started in the last chunk.
        if (event !== 'end' && !Buffer.isBuffer(event))
          chunks.splice(0, chunks.length - 2).forEach(freeBytes);
        yield event;
      }
    }
    if (failure) throw failure;
  }
  for await (const chunk of body) {
    if (chunks.push(chunk) > chunksToFree) chunks.shift();
    parser.write(chunk);
    yield* parsed();
  }
  parser.end();
  yield* parsed();
}

function openParser(headers: Reading['headers']): busboy.Busboy {
  try {
    return busboy({
      headers,
      preservePath: true,
      defParamCharset: 'utf8',
      limits: { fieldSize: 1024 },
    });
  } catch (error) {
    throw malformed(error);
  }
}

function malformed(cause: unknown): ConchError {
  const reason = messageOf(cause).replace('Multipart: ', '').toLowerCase();
  return new ConchError('invalid_request', `The multipart body cannot be read: ${reason}.`);
}
