import { setImmediate as nextTurn } from 'node:timers/promises';
import type { BatchSummary } from '@conch/core/api';
import { ByteWriter, ParquetWriter } from 'hyparquet-writer';
import { z } from 'zod';
import type { Disk, ScratchFile } from '../items/disk.ts';
import { labelSize } from '../items/item.ts';
import {
  convert,
  declaredFields,
  nullType,
  schemaOf,
  type Type,
  widen,
  widenFields,
} from './parquet-types.ts';
import { type Row, type StoredRow, storedRow } from './row.ts';

/** Of rows as JSON. A row group is encoded in one go, during which the event loop waits. */
const groupBytes = 1024 * 1024;
const keepAliveMs = 5000;
const magic = Buffer.from('PAR1');

/** A row with its result parsed into fields. */
type ParsedRow = Pick<Row, 'index' | 'id'> & {
  columns: Map<string, string>;
  result: Map<string, unknown>;
  error: { code: string; message: string } | undefined;
};

interface Column {
  name: string;
  type: Type;
  valueIn(row: ParsedRow): unknown;
}

/**
 * The columns start from the task's `result` schema, so they are the same whatever was found. That
 * leaves some types open, such as a raw tensor's, and a Parquet file has only one schema. So the
 * rows wait on disk while their types are collected, and are encoded once the last has come.
 */
export async function* writeParquet(
  rows: AsyncIterable<Row | BatchSummary>,
  result: z.ZodObject | undefined,
  disk: Disk,
): AsyncGenerator<Uint8Array> {
  const schema = new Schema(result);
  const groups = new RowGroups(disk);
  let summary: BatchSummary | undefined;
  let sent = 0;
  let sentAt = 0;
  try {
    for await (const row of rows) {
      if ('done' in row) summary = row;
      else {
        const stored = storedRow(row);
        schema.add(parse(stored));
        await groups.add(stored);
      }
      if (sent > 0 && performance.now() < sentAt + keepAliveMs) continue;
      // Padding keeps proxies from closing a silent reply. Readers go by the footer's offsets.
      const bytes = sent === 0 ? magic : Buffer.alloc(1);
      sent += bytes.length;
      sentAt = performance.now();
      yield bytes;
    }

    const columns = schema.columns();
    const output = new ByteWriter();
    const writer = new ParquetWriter({
      writer: output,
      schema: [
        { name: 'root', num_children: columns.length },
        ...columns.flatMap(({ name, type }) => schemaOf(name, type)),
      ],
      kvMetadata: [{ key: 'conch.summary', value: JSON.stringify(summary) }],
    });
    // The magic that the writer begins with has been sent, and padding after it.
    output.index = 0;
    output.offset = sent;
    const takeOutput = (): Uint8Array => {
      const bytes = output.getBytes().slice();
      output.index = 0;
      return bytes;
    };

    for await (const group of groups) {
      const parsed = group.map(parse);
      const columnData = columns.map(({ name, type, valueIn }) => ({
        name,
        data: parsed.map((row) => convert(valueIn(row), type)),
        offsetIndex: false,
        // Trying a dictionary on vectors only costs time.
        encoding:
          type.kind === 'list' && type.element.kind === 'float' ? ('PLAIN' as const) : undefined,
      }));
      await writer.write({ columnData, rowGroupSize: group.length });
      yield takeOutput();
      await nextTurn();
    }
    await writer.finish();
    yield takeOutput();
  } finally {
    await groups.close();
  }
}

/** Collects the columns of rows. */
class Schema {
  #id = nullType;
  readonly #carried = new Set<string>();
  readonly #result: Map<string, Type>;

  constructor(result: z.ZodObject | undefined) {
    this.#result = declaredFields(result ? z.toJSONSchema(result, { unrepresentable: 'any' }) : {});
  }

  add({ id, columns, result }: ParsedRow): void {
    this.#id = widen(this.#id, id);
    for (const name of columns.keys()) this.#carried.add(name);
    widenFields(this.#result, [...result]);
  }

  /** In the order of a CSV's. */
  columns(): Column[] {
    const text: Type = { kind: 'string' };
    const taken = new Set(['index', 'id', 'error_code', 'error']);
    // Without regard to case, as SQL engines compare names.
    const unique = (name: string, prefix: string): string => {
      if (taken.has(name.toLowerCase())) return unique(prefix + name, prefix);
      taken.add(name.toLowerCase());
      return name;
    };
    const results = [...this.#result].map(
      ([name, type]): Column => ({
        name: unique(name, 'result_'),
        type,
        valueIn: (row) => row.result.get(name),
      }),
    );
    const carried = [...this.#carried].map(
      (name): Column => ({
        name: unique(name, 'input_'),
        type: text,
        valueIn: (row) => row.columns.get(name),
      }),
    );
    return [
      { name: 'index', type: { kind: 'integer' }, valueIn: (row) => row.index },
      { name: 'id', type: this.#id === nullType ? text : this.#id, valueIn: (row) => row.id },
      ...carried,
      ...results,
      { name: 'error_code', type: text, valueIn: (row) => row.error?.code },
      { name: 'error', type: text, valueIn: (row) => row.error?.message },
    ];
  }
}

/** Holds rows in groups. All but the last group are on disk. */
class RowGroups {
  readonly #disk: Disk;
  readonly #storedLengths: number[] = [];
  #file: ScratchFile | undefined;
  #last: StoredRow[] = [];
  #lastBytes = 0;

  constructor(disk: Disk) {
    this.#disk = disk;
  }

  async add(row: StoredRow): Promise<void> {
    this.#last.push(row);
    this.#lastBytes += labelSize(row) + ('error' in row ? row.error.message : row.result).length;
    if (this.#lastBytes < groupBytes) return;
    const json = Buffer.from(JSON.stringify(this.#last));
    [this.#last, this.#lastBytes] = [[], 0];
    this.#file ??= await this.#disk.create();
    await this.#file.append([json]);
    this.#storedLengths.push(json.length);
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<StoredRow[]> {
    let position = 0;
    for (const length of this.#storedLengths) {
      yield JSON.parse(String(await this.#file?.read(position, length)));
      position += length;
    }
    if (this.#last.length > 0) yield this.#last;
  }

  async close(): Promise<void> {
    await this.#file?.close();
  }
}

function parse(row: StoredRow): ParsedRow {
  const { index, id, columns } = row;
  return {
    index,
    id,
    columns: new Map(columns),
    result: new Map('error' in row ? [] : Object.entries(parseExactly(row.result))),
    error: 'error' in row ? row.error : undefined,
  };
}

/** An integer beyond 2^53 becomes text, as an id does, since a double would round it. */
function parseExactly(json: string): object {
  if (!/[:,[]-?\d{16,}[,\]}]/.test(json)) return JSON.parse(json);
  const stringOrNumber = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;
  return JSON.parse(
    json.replace(stringOrNumber, (token) =>
      /^-?\d{16,20}$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"${token}"` : token,
    ),
  );
}
