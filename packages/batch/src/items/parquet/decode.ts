import { isUtf8 } from 'node:buffer';
import { ConchError, formatBytes, quote } from '@conch/core';
import {
  type AsyncBuffer,
  type FileMetaData,
  parquetMetadataAsync,
  parquetScan,
  parquetSchema,
  type RowGroup,
} from 'hyparquet';
import { type Content, type Entry, itemError, oversized, sizeOf } from '../item.ts';
import { boundedCodecs } from './codecs.ts';
import { type Column, type Selection, selectColumns, withRawDecimals } from './columns.ts';
import type { DecodeOptions, DecoderReply } from './protocol.ts';

/** The memory of a decoded value beside its bytes. Repeated values take almost none in the file. */
const valueBytes = 16;
const replyBytes = 256 * 1024;
const replyEntries = 1000;

const parsers = {
  dateFromDays: (days: number) => new Date(days * 86_400_000).toJSON()?.slice(0, 10),
  jsonFromBytes: (bytes: Uint8Array | undefined) => bytes && Buffer.from(bytes).toString(),
};

/** The size of the largest row group, and then the items. One group is in memory at a time. */
export async function* decode(
  file: AsyncBuffer,
  options: DecodeOptions,
): AsyncGenerator<DecoderReply, undefined> {
  const metadata = await readFooter(file, options.footerLimit);
  const selection = selectColumns(parquetSchema(metadata), options);
  const { input, id, carried } = selection;
  const columns = [...new Set([input, ...carried, ...(id ? [id] : [])])];
  const sizes = metadata.row_groups.map((group) => decodedSize(group, columns));
  const largest = sizes.reduce((max, size) => Math.max(max, size), 0);
  yield { largest: { number: sizes.indexOf(largest) + 1, bytes: largest } };

  const schema = withRawDecimals(metadata.schema);
  let rowNumber = 0;
  for (const [at, group] of metadata.row_groups.entries()) {
    const rowEnd = Number(group.num_rows);
    const scan = await parquetScan({
      file,
      metadata: { ...metadata, schema, row_groups: [group], num_rows: group.num_rows },
      compressors: boundedCodecs(sizes[at] as number),
      useOffsetIndex: false,
      utf8: false,
      parsers,
    });
    const values = new Map<Column, ArrayLike<unknown>>();
    for (const column of columns) {
      const data = await scan.readColumn({ column: column.name, rowStart: 0, rowEnd });
      if (data.length !== rowEnd) throw new Error(`the column ${quote(column.name)} lacks rows`);
      values.set(column, data);
    }

    let entries: Entry[] = [];
    for (let row = 0, bytes = 0; row < rowEnd; row++) {
      const entry = entryOf((column) => values.get(column)?.[row], ++rowNumber, selection, options);
      entries.push(entry);
      bytes += sizeOf(entry);
      if (bytes < replyBytes && entries.length < replyEntries && row < rowEnd - 1) continue;
      yield { entries };
      [entries, bytes] = [[], 0];
    }
  }
}

async function readFooter(file: AsyncBuffer, limit: number): Promise<FileMetaData> {
  const tail = Buffer.from(await file.slice(file.byteLength - 8));
  if (tail.toString('latin1', 4) !== 'PAR1') throw new Error('it is cut off before its footer');
  if (tail.readUInt32LE() > limit) {
    const message = `The Parquet file's footer is over the limit of ${formatBytes(limit)} (batch.table_memory).`;
    throw new ConchError('body_too_large', message);
  }
  return parquetMetadataAsync(file, { geoparquet: false });
}

function decodedSize({ columns: chunks, num_rows }: RowGroup, columns: Column[]): number {
  const names = new Set(columns.map(({ name }) => name));
  let bytes = 0;
  for (const { meta_data: chunk } of chunks) {
    if (!chunk || !names.has(chunk.path_in_schema[0] as string)) continue;
    const stored = Math.max(
      Number(chunk.total_uncompressed_size),
      Number(chunk.total_compressed_size),
      0,
    );
    bytes += stored + valueBytes * Number(num_rows);
  }
  if (!(bytes >= 0)) throw new Error('its index is damaged');
  return bytes;
}

function entryOf(
  valueIn: (column: Column) => unknown,
  row: number,
  { input, id: idColumn, carried }: Selection,
  { wantsImages, itemLimit }: DecodeOptions,
): Entry {
  const cell = (column: Column): string => {
    const value = valueIn(column) ?? undefined;
    return value === undefined ? '' : column.format(value);
  };
  const stored = valueIn(input);
  const { bytes: value, path } =
    input.type === 'image'
      ? ((stored ?? {}) as { bytes?: unknown; path?: unknown })
      : { bytes: stored, path: null };
  const ownPath = typeof path === 'string' && path !== '' ? path : null;
  const id = (idColumn && idOf(valueIn(idColumn), cell(idColumn))) ?? ownPath;

  const missing = ownPath ? `only the path ${quote(ownPath)}, and no bytes,` : 'nothing';
  const entry: Entry = {
    id,
    columns: carried.map((column) => [column.name, cell(column)]),
    content:
      contentOf(value, wantsImages) ??
      itemError(`Row ${row} has ${missing} under ${quote(input.name)}.`, 'column'),
  };
  const size = sizeOf(entry) - (carried.includes(input) ? cell(input).length : 0);
  return size > itemLimit ? { id, content: oversized(size, itemLimit) } : entry;
}

/** As in JSON Lines, a number stays one unless it is beyond 2^53. */
function idOf(value: unknown, text: string): string | number | null {
  const isNumber = typeof value === 'number' || typeof value === 'bigint';
  if (isNumber && Number.isSafeInteger(Number(text))) return Number(text);
  return text || null;
}

function contentOf(value: unknown, wantsImages: boolean): Content | undefined {
  if (typeof value === 'string') return value === '' ? undefined : { text: value };
  if (!(value instanceof Uint8Array) || value.length === 0) return undefined;
  // Older writers do not mark strings as such.
  return !wantsImages && isUtf8(value) ? { text: Buffer.from(value).toString() } : { bytes: value };
}
