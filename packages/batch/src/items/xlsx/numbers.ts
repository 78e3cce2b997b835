import type { Sheet } from './workbook.ts';
import { readXml } from './xml.ts';

/** Gives the text of a numeric cell, from its stored value and the index of its style. */
export type NumberFormatter = (value: string, style: number) => string;

const dayMs = 86_400_000;
/** The built-in number formats that show a date or a time of day (ECMA-376, 18.8.30). */
const builtInDates = /^(1[4-9]|2[0-27-9]|3[0-6]|4[57]|5[0-8])$/;

/**
 * Dates become ISO 8601 and numbers stay plain, since what Excel displays depends on the reader's
 * locale. Only leading zeros are kept from a format: postcodes and ids need them.
 */
export async function numberFormatter({ styles, date1904 }: Sheet): Promise<NumberFormatter> {
  const codes = new Map<string | undefined, string>();
  const formats: ('date' | number)[] = [];
  let section = '';
  if (styles)
    await readXml(styles.read(), {
      open(tag, { numFmtId = '0', formatCode = '' }) {
        if (['numFmts', 'cellStyleXfs', 'cellXfs', 'dxfs'].includes(tag)) section = tag;
        if (tag === 'numFmt' && section === 'numFmts') codes.set(numFmtId, formatCode);
        if (tag !== 'xf' || section !== 'cellXfs') return;
        const code = codes.get(numFmtId);
        const isDate = code === undefined ? builtInDates.test(numFmtId) : isDateFormat(code);
        formats.push(isDate ? 'date' : (/^0{1,64}$/.exec(code ?? '')?.[0].length ?? 0));
      },
    });

  return (value, style) => {
    const format = formats[style] ?? 0;
    const number = Number(value);
    if (format === 'date') return isoDate(number, date1904) ?? value;
    if (/^\d+$/.test(value)) return value.padStart(format, '0');
    // Excel stores 17 digits and shows 15: 1.1 is stored as 1.1000000000000001.
    return String(Number(number.toPrecision(15)));
  };
}

function isDateFormat(code: string): boolean {
  const isDuration = /\[(h+|m+|s+)\]/i.test(code);
  const withoutLiterals = code.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, '');
  return !isDuration && /[dmyhs]/i.test(withoutLiterals);
}

function isoDate(serial: number, date1904: boolean): string | undefined {
  // Excel counts a 29 February 1900, which never was.
  const epoch = date1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, serial < 60 ? 31 : 30);
  const date = new Date(epoch + Math.round(serial * dayMs));
  if (!(serial >= 0 && date.getUTCFullYear() <= 9999)) return undefined;
  const text = date.toISOString().replace(/(\.000)?Z$/, '');
  return serial < 1 ? text.slice(11) : text.replace(/T00:00:00$/, '');
}
