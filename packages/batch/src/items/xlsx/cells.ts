import { numberFormatter } from './numbers.ts';
import type { Part, Sheet } from './workbook.ts';
import { parseXml, readXml, unreadableWorkbook } from './xml.ts';

export interface SheetRow {
  /** As Excel shows it, from 1. */
  number: number;
  cells: string[];
  /** For each cell that has no usable value, by its index: what it holds instead. */
  faults: Map<number, string>;
}

const maxColumns = 16_384;

/** The rows that a sheet stores, which leaves out most blank ones. */
export async function* rowsOf(sheet: Sheet): AsyncGenerator<SheetRow> {
  const strings = await readSharedStrings(sheet.sharedStrings);
  const formatNumber = await numberFormatter(sheet);
  const finished: SheetRow[] = [];
  const value = new CellText();
  let row: SheetRow = { number: 0, cells: [], faults: new Map() };
  let cell = { column: -1, type: 'n', style: 0, isFormula: false };

  const textOf = (stored: string): string => {
    const { column, type, style, isFormula } = cell;
    // Scripts calculate nothing: openpyxl stores no value for a formula, and XlsxWriter stores 0.
    if (isFormula && type === 'n' && (stored === '' || (stored === '0' && sheet.uncalculated))) {
      row.faults.set(
        column,
        'a formula that was never calculated. Open and save the file in Excel',
      );
      return '';
    }
    if (type === 'e') row.faults.set(column, `the error ${stored}`);
    if (stored === '') return '';
    if (type === 'n') return formatNumber(stored, style);
    if (type === 'b') return stored === '1' ? 'TRUE' : 'FALSE';
    if (type === 'd') return stored.replace(/T00:00:00Z?$/, '');
    const text = type === 's' ? strings[Number(stored)] : stored;
    if (text === undefined) throw unreadableWorkbook(`a text of row ${row.number} is missing`);
    return text;
  };

  const parsing = parseXml(sheet.cells.read(), {
    open(tag, { r, t = 'n', s = '0' }) {
      value.open(tag);
      if (tag === 'f') cell.isFormula = true;
      else if (tag === 'c') {
        const column = r ? columnIndex(r) : cell.column + 1;
        if (!(column >= 0 && column < maxColumns))
          throw unreadableWorkbook(`row ${row.number} has a cell outside the sheet`);
        cell = { column, type: t, style: Number(s), isFormula: false };
      } else if (tag === 'row') {
        row = { number: Number(r) || row.number + 1, cells: [], faults: new Map() };
        cell.column = -1;
      }
    },
    text: (text) => value.add(text),
    close(tag) {
      value.close(tag);
      if (tag === 'row') finished.push(row);
      const text = tag === 'c' ? textOf(value.take()) : '';
      if (text === '') return;
      while (row.cells.length < cell.column) row.cells.push('');
      row.cells[cell.column] = text;
    },
  });
  for await (const _ of parsing) yield* finished.splice(0);
}

async function readSharedStrings(part: Part | undefined): Promise<string[]> {
  const strings: string[] = [];
  const value = new CellText();
  if (part)
    await readXml(part.read(), {
      open: (tag) => value.open(tag),
      text: (text) => value.add(text),
      close: (tag) => (tag === 'si' ? strings.push(value.take()) : value.close(tag)),
    });
  return strings;
}

/** Collects a value, or the runs of a rich text without its phonetic guides. */
class CellText {
  #text = '';
  #inText = false;
  #inPhonetics = false;

  open(tag: string): void {
    this.#inText = tag === 't' || tag === 'v';
    if (tag === 'rPh') this.#inPhonetics = true;
  }

  add(text: string): void {
    if (this.#inText && !this.#inPhonetics) this.#text += text;
  }

  close(tag: string): void {
    this.#inText = false;
    if (tag === 'rPh') this.#inPhonetics = false;
  }

  /** Characters that XML cannot hold are stored as `_x000D_`. */
  take(): string {
    const text = this.#text;
    this.#text = '';
    return text.replace(/_x([\dA-Fa-f]{4})_/g, (_, hex) =>
      String.fromCharCode(Number.parseInt(hex, 16)),
    );
  }
}

/** 0 for "A7", and 26 for "AA7". */
function columnIndex(reference: string): number {
  const letters = reference.toUpperCase().replace(/[^A-Z]/g, '');
  return [...letters].reduce((index, letter) => index * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}
