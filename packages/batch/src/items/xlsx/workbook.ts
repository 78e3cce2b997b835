import { posix } from 'node:path';
import { ConchError, quote } from '@conch/core';
import type { Chunks } from '../chunks.ts';
import { matchingNames } from '../columns.ts';
import { readXml, unreadableWorkbook } from './xml.ts';

/** A file inside an Office document. */
export interface Part {
  /** Once unzipped. */
  size: number;
  read(): Chunks;
}

/** By their paths, in lower case. */
export type Parts = Map<string, Part>;

/** One sheet of a workbook, and what is needed to read its cells. */
export interface Sheet {
  name: string;
  cells: Part;
  sharedStrings: Part | undefined;
  styles: Part | undefined;
  /** Whether dates count from 1904, as in old Excel for the Mac. */
  date1904: boolean;
  /** Whether the writer left its formulas for Excel to calculate. */
  uncalculated: boolean;
}

export const workbookPath = 'xl/workbook.xml';
const maxIndexBytes = 16 * 1024 * 1024;

/** The sheet named `wanted`, or else the first that is not hidden. */
export async function findSheet(parts: Parts, wanted: string | undefined): Promise<Sheet> {
  const readIndex = (path: string): Chunks => {
    const part = parts.get(path);
    if (part && part.size <= maxIndexBytes) return part.read();
    throw unreadableWorkbook(`${path} is ${part ? 'too large' : 'missing'}`);
  };
  const related = new Map<string | undefined, { type: string; part: Part | undefined }>();
  await readXml(readIndex('xl/_rels/workbook.xml.rels'), {
    open(tag, { Id, Type = '', Target = '' }) {
      const part = parts.get(posix.resolve('/xl', Target).slice(1).toLowerCase());
      if (tag === 'Relationship') related.set(Id, { type: posix.basename(Type), part });
    },
  });

  const sheets: { name: string; visible: boolean; cells: Part | undefined }[] = [];
  let [date1904, uncalculated] = [false, false];
  await readXml(readIndex(workbookPath), {
    open(tag, { name = '', id, state = 'visible', ...flags }) {
      if (tag === 'workbookPr') date1904 ||= isTrue(flags.date1904);
      if (tag === 'calcPr') uncalculated = isTrue(flags.fullCalcOnLoad);
      const { type, part } = related.get(id) ?? {};
      if (tag === 'sheet' && type === 'worksheet')
        sheets.push({ name, visible: state === 'visible', cells: part });
    },
  });

  const names = sheets.map(({ name }) => name);
  const matches = wanted === undefined ? [] : matchingNames(names, wanted);
  const sheet = sheets.find(({ name, visible }) =>
    wanted === undefined ? visible : matches.length === 1 && name === matches[0],
  );
  if (!sheet) {
    const missing = wanted === undefined ? 'visible sheet' : `sheet ${quote(wanted)}`;
    const message = `The workbook has no ${missing}. Its sheets are ${quote(names)}.`;
    throw new ConchError('invalid_request', message, { param: 'sheet' });
  }
  const { name, cells } = sheet;
  if (!cells) throw unreadableWorkbook(`the sheet ${quote(name)} is missing`);
  const [sharedStrings, styles] = ['sharedStrings', 'styles'].map(
    (wantedType) => [...related.values()].find(({ type }) => type === wantedType)?.part,
  );
  return { name, cells, sharedStrings, styles, date1904, uncalculated };
}

function isTrue(flag: string | undefined): boolean {
  return flag === '1' || flag === 'true';
}
