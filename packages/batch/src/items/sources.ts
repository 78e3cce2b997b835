import { ConchError, quote } from '@conch/core';
import { BoundedBuffer, type Chunks, peek } from './chunks.ts';
import type { ReadContext } from './context.ts';
import { type Entry, itemError, oversized } from './item.ts';
import { type Kind, kindOf } from './kinds.ts';
import { DamagedFile, type NamedFile } from './named-file.ts';

const systemFile = /(^|[/\\])(__MACOSX[/\\]|(\._[^/\\]*|\.DS_Store|Thumbs\.db|desktop\.ini)$)/i;

// Each format's reader is loaded when it is first needed, because their libraries take memory.

export async function* readBody(body: Chunks, context: ReadContext): AsyncGenerator<Entry> {
  const type = context.headers['content-type'] ?? '';
  const [kind, chunks] = await peek(body, (start, more) =>
    kindOf({ type }, start, more, context.task),
  );
  if (kind !== 'form') return yield* readAs(kind, { chunks }, context);
  const { filesOfForm } = await import('./form.ts');
  yield* readFiles(filesOfForm(chunks, context), context);
}

async function* readFiles(
  files: AsyncIterable<NamedFile>,
  context: ReadContext,
  inZip = false,
): AsyncGenerator<Entry> {
  for await (const file of files) {
    const { name } = file;
    if (systemFile.test(name)) continue;
    let kind: Kind | undefined;
    try {
      let chunks: Chunks;
      [kind, chunks] = await peek(file.chunks, (start, more) =>
        kindOf(file, start, more, context.task),
      );
      if (kind === 'zip' && inZip)
        yield { id: name, content: itemError('A zip within a zip is not opened.') };
      else yield* readAs(kind, { name, chunks }, context);
    } catch (error) {
      if (!(error instanceof ConchError)) throw error;
      // A file that is one item fails alone. A table that breaks off would leave rows uncounted.
      if (error instanceof DamagedFile && (!kind || kind === 'bytes' || kind === 'text'))
        yield { id: name, content: itemError(error.message) };
      else throw new ConchError(error.code, `In ${quote(name)}: ${error.message}`, error);
    }
  }
}

async function* readAs(
  kind: Kind,
  { name, chunks }: { name?: string; chunks: Chunks },
  context: ReadContext,
): AsyncGenerator<Entry> {
  if (kind === 'csv') return yield* (await import('./csv.ts')).readCsv(chunks, context);
  if (kind === 'jsonl')
    return yield* (await import('./json-lines.ts')).readJsonLines(chunks, context);
  if (kind === 'zip') {
    const { filesOfZip } = await import('./zip.ts');
    return yield* readFiles(filesOfZip(chunks, context), context, true);
  }
  if (kind === 'empty') return;

  const id = name ?? null;
  const limit = context.settings.limits.body;
  const text = kind === 'text' && (await (await import('./text.ts')).openText(chunks, context));
  const buffer = new BoundedBuffer(limit);
  for await (const chunk of text ? text.chunks : chunks) buffer.add(chunk);
  const bytes = buffer.take();
  if (typeof bytes === 'number') yield { id, content: oversized(bytes, limit) };
  else if (!text) yield { id, content: { bytes } };
  else {
    const decoded = text.decode([bytes]);
    yield { id, content: 'error' in decoded ? decoded : { text: decoded.join('') } };
  }
}
