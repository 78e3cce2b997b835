import { ConchError, quote } from '@conch/core';
import { type Chunks, Gatherer, peek } from './chunks.ts';
import { type Entry, oversized, refusal } from './item.ts';
import { type Kind, kindOf } from './kinds.ts';
import { DamagedFile, type NamedFile } from './named-file.ts';
import type { Reading } from './read.ts';

const systemFile = /(^|[/\\])(__MACOSX[/\\]|(\._[^/\\]*|\.DS_Store|Thumbs\.db|desktop\.ini)$)/i;

// Each format's reader is loaded when it is first needed, because their libraries take memory.

export async function* readBody(body: Chunks, reading: Reading): AsyncGenerator<Entry> {
  const type = reading.headers['content-type'] ?? '';
  const [kind, chunks] = await peek(body, (start, more) =>
    kindOf({ type }, start, more, reading.task),
  );
  if (kind !== 'form') return yield* readAs(kind, { chunks }, reading);
  const { filesOfForm } = await import('./form.ts');
  yield* readFiles(filesOfForm(chunks, reading), reading);
}

async function* readFiles(
  files: AsyncIterable<NamedFile>,
  reading: Reading,
  inZip = false,
): AsyncGenerator<Entry> {
  for await (const file of files) {
    const { name } = file;
    if (systemFile.test(name)) continue;
    let kind: Kind | undefined;
    try {
      let chunks: Chunks;
      [kind, chunks] = await peek(file.chunks, (start, more) =>
        kindOf(file, start, more, reading.task),
      );
      if (kind === 'zip' && inZip)
        yield { id: name, content: refusal('A zip within a zip is not opened.') };
      else yield* readAs(kind, { name, chunks }, reading);
    } catch (error) {
      if (!(error instanceof ConchError)) throw error;
      // A file that is one item fails alone. A table that breaks off would leave rows uncounted.
      if (error instanceof DamagedFile && (!kind || kind === 'bytes' || kind === 'text'))
        yield { id: name, content: refusal(error.message) };
      else throw new ConchError(error.code, `In ${quote(name)}: ${error.message}`, error);
    }
  }
}

async function* readAs(
  kind: Kind,
  { name, chunks }: { name?: string; chunks: Chunks },
  reading: Reading,
): AsyncGenerator<Entry> {
  if (kind === 'csv') return yield* (await import('./csv.ts')).readCsv(chunks, reading);
  if (kind === 'jsonl')
    return yield* (await import('./json-lines.ts')).readJsonLines(chunks, reading);
  if (kind === 'zip') {
    const { filesOfZip } = await import('./zip.ts');
    return yield* readFiles(filesOfZip(chunks, reading), reading, true);
  }
  if (kind === 'empty') return;

  const id = name ?? null;
  const limit = reading.settings.limits.body;
  const text = kind === 'text' && (await (await import('./text.ts')).openText(chunks, reading));
  const gatherer = new Gatherer(limit);
  for await (const chunk of text ? text.chunks : chunks) gatherer.add(chunk);
  const bytes = gatherer.take();
  if (typeof bytes === 'number') yield { id, content: oversized(bytes, limit) };
  else if (!text) yield { id, content: { bytes } };
  else {
    const decoded = text.decode([bytes]);
    yield { id, content: 'error' in decoded ? decoded : { text: decoded.join('') } };
  }
}
