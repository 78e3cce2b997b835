import { ConchError, quote } from '@conch/core';
import { BoundedBuffer, type Chunks, peek } from './chunks.ts';
import type { ReadContext } from './context.ts';
import { type Entry, itemError, oversized } from './item.ts';
import { type Kind, kindOf, officeAdvice } from './kinds.ts';
import { DamagedFile, type NamedFile } from './named-file.ts';

/** The body, which has no name, or a file in it. */
type Source = Omit<NamedFile, 'name'> & { name?: string | undefined };

/** A source whose format is known. It is never `gzip`. `archive` is what it is in, if anything. */
type Detected = Source & { kind: Kind; gzipped: boolean; archive?: Archive | undefined };

type Archive = 'zip' | 'tar';

const systemFile = /(^|[/\\])(__MACOSX[/\\]|(\._[^/\\]*|\.DS_Store|Thumbs\.db|desktop\.ini)$)/i;

// Each format's reader is loaded when it is first needed, because their libraries take memory.

export async function* readBody(body: Chunks, context: ReadContext): AsyncGenerator<Entry> {
  const source = await detect({ type: context.headers['content-type'], chunks: body }, context);
  if (source.kind !== 'form') return yield* read(source, context);
  const { filesOfForm } = await import('./form.ts');
  yield* readFiles(filesOfForm(source.chunks, context), context);
}

/** Looks through one layer of gzip. */
async function detect(source: Source, context: ReadContext, gzipped = false): Promise<Detected> {
  const { name, type } = source;
  const hints = { name: gzipped ? name?.replace(/\.gz$/i, '') : name, type };
  const [kind, chunks] = await peek(source.chunks, (start, more) =>
    kindOf(hints, start, more, context.input),
  );
  if (kind !== 'gzip') return { name, kind, chunks, gzipped };
  if (gzipped) throw new ConchError('unsupported_media_type', 'The file is gzipped twice.');
  const { gunzip } = await import('./gzip.ts');
  return detect({ name, type, chunks: gunzip(chunks, context) }, context, true);
}

async function* readFiles(
  files: AsyncIterable<NamedFile>,
  context: ReadContext,
  archive?: Archive,
): AsyncGenerator<Entry> {
  for await (const file of files) {
    const { name } = file;
    if (systemFile.test(name)) continue;
    let source: Detected | undefined;
    try {
      source = await detect(file, context);
      yield* read({ ...source, archive }, context);
    } catch (error) {
      if (!(error instanceof ConchError)) throw error;
      // A file that is one item fails alone. A table that breaks off would leave rows uncounted.
      const kind = source?.kind ?? 'bytes';
      const isDamagedItem = error instanceof DamagedFile && ['bytes', 'text'].includes(kind);
      // Data sets keep a metadata.parquet beside their photos.
      const isMetadata =
        context.input === 'image' && kind === 'parquet' && error.param === 'column';
      if (isDamagedItem || isMetadata) yield { id: name, content: itemError(error.message) };
      else throw new ConchError(error.code, `In ${quote(name)}: ${error.message}`, error);
    }
  }
}

async function* read(source: Detected, context: ReadContext): AsyncGenerator<Entry> {
  const { kind, chunks, archive } = source;
  switch (kind) {
    case 'csv':
      return yield* (await import('./csv.ts')).readCsv(chunks, context);
    case 'jsonl':
      return yield* (await import('./json.ts')).readJson(chunks, context);
    case 'parquet':
      return yield* (await import('./parquet/read.ts')).readParquet(chunks, context);
    case 'zip':
      return yield* readZip(source, context);
    case 'tar': {
      if (archive) {
        // Or its inflater would go on reading while the outer archive moves to its next file.
        if (source.gzipped) for await (const _unread of chunks);
        return yield notOpened(source);
      }
      const { filesOfTar } = await import('./tar.ts');
      return yield* readFiles(filesOfTar(chunks, context), context, 'tar');
    }
    case 'empty':
      return;
    default:
      yield await readItem(source, context);
  }
}

/** A workbook is a zip too, and only the directory at its end tells them apart. */
async function* readZip(source: Detected, context: ReadContext): AsyncGenerator<Entry> {
  const { filesOfZip, officeParts } = await import('./zip.ts');
  const { workbookPath } = await import('./xlsx/workbook.ts');
  const { name, chunks, archive } = source;
  const file = await context.disk.save(chunks);
  try {
    const parts = await officeParts(file);
    if (parts?.has(workbookPath) && context.input !== 'image')
      yield* (await import('./xlsx/read.ts')).readWorkbook(parts, context);
    else if (parts) {
      const message = parts.has(workbookPath)
        ? 'This model takes photos, and not a workbook.'
        : officeAdvice;
      if (!archive) throw new ConchError('unsupported_media_type', message);
      yield { id: name ?? null, content: itemError(message) };
    } else if (archive) yield notOpened(source);
    else yield* readFiles(filesOfZip(file, context), context, 'zip');
  } finally {
    await file.close();
  }
}

function notOpened({ name, kind, archive }: Detected): Entry {
  return { id: name ?? null, content: itemError(`A ${kind} within a ${archive} is not opened.`) };
}

/** A file that is one item. */
async function readItem({ name, kind, chunks }: Detected, context: ReadContext): Promise<Entry> {
  const id = name ?? null;
  const limit = context.settings.limits.body;
  const text = kind === 'text' && (await (await import('./text.ts')).openText(chunks, context));
  const buffer = new BoundedBuffer(limit);
  for await (const chunk of text ? text.chunks : chunks) buffer.add(chunk);
  const bytes = buffer.take();
  if (typeof bytes === 'number') return { id, content: oversized(bytes, limit) };
  if (!text) return { id, content: { bytes } };
  const decoded = text.decode([bytes]);
  return { id, content: 'error' in decoded ? decoded : { text: decoded.join('') } };
}
