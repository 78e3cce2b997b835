// Workbook libraries unzip a whole sheet into memory, with no bound. This streams it instead.
import { ConchError, messageOf, quote } from '@conch/core';
import { countDecompressed, type ReadContext, reserveTableMemory } from '../context.ts';
import { type Entry, itemError, labelSize, oversized } from '../item.ts';
import { findHeader, type Header, rowsSearched } from '../table-header.ts';
import { isBlank, rowReader } from '../table-rows.ts';
import { rowsOf, type SheetRow } from './cells.ts';
import { findSheet, type Parts } from './workbook.ts';
import { unreadableWorkbook } from './xml.ts';

const extraCellAdvice = { message: 'Give that column a name.' };

export async function* readWorkbook(parts: Parts, context: ReadContext): AsyncGenerator<Entry> {
  let release: (() => void) | undefined;
  try {
    const sheet = await findSheet(parts, context.options.sheet);
    const name = `sheet ${quote(sheet.name)}`;
    const held = (sheet.sharedStrings?.size ?? 0) + (sheet.styles?.size ?? 0);
    release = await reserveTableMemory(context, { name, size: sheet.cells.size + held, held });
    countDecompressed(context, sheet.cells.size + held, 'unzipped');
    yield* entriesOf(rowsOf(sheet), name, context);
  } catch (error) {
    context.signal.throwIfAborted();
    // A DamagedFile becomes a plain error, since rows of the sheet would go missing.
    if (error instanceof ConchError) throw new ConchError(error.code, error.message, error);
    throw unreadableWorkbook(messageOf(error));
  } finally {
    release?.();
  }
}

async function* entriesOf(
  rows: AsyncGenerator<SheetRow>,
  name: string,
  context: ReadContext,
): AsyncGenerator<Entry> {
  const { options, settings, signal } = context;
  const first: SheetRow[] = [];
  for (let next = await rows.next(); !next.done; next = await rows.next())
    if (
      (!isBlank(next.value.cells) || next.value.faults.size > 0) &&
      first.push(next.value) === rowsSearched
    )
      break;
  // Padded, as a spreadsheet pads the rows of a CSV.
  const length = Math.max(0, ...first.map(({ cells }) => cells.length));
  const table = first.map(({ cells }) =>
    Array.from({ length }, (_, at) => cells[at]?.trim() ?? ''),
  );
  const header = findHeader([{ rows: table }], {
    name,
    column: options.column,
    more: false,
  }) as Header;
  const entryOf = rowReader(table[header.row] ?? [], header.column, extraCellAdvice);

  for (const part of [first.slice(header.row + 1), rows]) {
    for await (const { number, cells, faults } of part) {
      signal.throwIfAborted();
      const fault = faults.get(header.column);
      if (!fault && isBlank(cells)) continue;
      const entry = entryOf(cells, number);
      // Any number of cells can refer to one long shared string.
      const size = labelSize(entry);
      countDecompressed(context, size, 'unzipped');
      if (size > settings.limits.body)
        yield { id: entry.id, content: oversized(size, settings.limits.body) };
      else if (fault) yield { ...entry, content: itemError(`Row ${number} has ${fault}.`) };
      else yield entry;
    }
  }
}
