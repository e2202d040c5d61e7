// A cell as the spreadsheet shows it. Nothing is calculated: a formula has its stored result.
import { format, isDateFormat } from 'numfmt';
import { unescaped, type Workbook } from './workbook.ts';

const DAYS_TO_1904 = 1462;
/** A spreadsheet keeps so many digits. Later ones are the noise of binary fractions. */
const DIGITS = 15;

export interface StoredCell {
  type?: string;
  style: number;
  value?: string;
  formula?: string;
}

function general(number: number, stored: string): string {
  return /^-?\d+$/.test(stored) ? stored : `${Number(number.toPrecision(DIGITS))}`;
}

/** Gives the text, and the number behind it if there is one. */
export function cellOf(
  { type, style, value, formula }: StoredCell,
  book: Workbook,
): [string, number?] {
  if (!value) return [formula && type !== 'str' ? `=${formula}` : ''];
  if (type === 's') return [book.strings[Number(value)] ?? '?'];
  if (type === 'b') return [/^(?:1|true)$/.test(value) ? 'TRUE' : 'FALSE'];
  const number = Number(value);
  if ((type && type !== 'n') || Number.isNaN(number)) return [unescaped(value)];
  const code = book.formats[style];
  try {
    if (!code) return [general(number, value), number];
    // A time of day or a duration has no date to move.
    const isMoved =
      book.isFrom1904 &&
      isDateFormat(code) &&
      /[dy]/i.test(code.replace(/"[^"]*"|\[[^\]]*\]|\\./g, ''));
    return [format(code, number + (isMoved ? DAYS_TO_1904 : 0), { nbsp: false }).trim(), number];
  } catch {
    // A format that the library does not know.
    return [general(number, value), number];
  }
}
