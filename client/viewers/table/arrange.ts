// Sorts and filters the rows that a sheet has in memory.
import { fold, meantBy } from '../../../core/filter.ts';
import { positions } from '../../../core/order.ts';
import { timesOf } from './dates.ts';
import { compareDigits, hasDecimalComma, isNumber, plainNumber } from './numbers.ts';
import type { Choices, Sheet } from './sheet.ts';

const SAMPLE_ROWS = 1000;

type Rows = Pick<Sheet, 'rowAt' | 'valueAt'>;

/** Among codes such as 98F743, one such as 98E743 is no number. */
function areCodes(cells: string[]): boolean {
  const withDigits = cells.filter((cell) => /\d/.test(cell));
  const codes = withDigits.filter((cell) => /^[\da-z]+$/i.test(cell) && !isNumber(cell));
  return codes.length > withDigits.length / 4;
}

/** Numbers and dates by value, then texts, and empty cells last in both directions. Equal rows keep their order. */
export function sortedRows(
  sheet: Rows,
  count: number,
  { column, isDescending }: Required<Choices>['sort'],
): number[] {
  const cells = positions(count).map((row) => sheet.rowAt(row)[column] ?? '');
  const isCommaDecimal = hasDecimalComma(cells.slice(0, SAMPLE_ROWS));
  const isCodes = areCodes(cells);
  const plain = cells.map((cell) => (isCodes ? undefined : plainNumber(cell, isCommaDecimal)));
  const times = timesOf(cells);
  const values = Float64Array.from(
    plain,
    (text, row) => sheet.valueAt?.(row, column) ?? times?.[row] ?? Number(text),
  );
  const [numbers, texts, empty]: [number[], number[], number[]] = [[], [], []];
  for (const [row, cell] of cells.entries())
    (Number.isNaN(values[row]) ? (cell.trim() ? texts : empty) : numbers).push(row);

  const sign = isDescending ? -1 : 1;
  numbers.sort(
    (a, b) =>
      sign *
      ((values[a] as number) - (values[b] as number) ||
        compareDigits(plain[a] ?? 'e', plain[b] ?? 'e')),
  );
  // Times have fractions of any length, which must not be read as whole numbers.
  const isTimes = texts.every((row) => /^(?:\d{4}-\d\d-\d\d|\d\d:\d\d)/.test(cells[row] as string));
  // Codes of one length, such as hashes, sort character by character.
  const isFixed = isCodes && new Set(texts.map((row) => cells[row]?.length)).size === 1;
  const { compare } = new Intl.Collator('en', { numeric: !isTimes && !isFixed });
  texts.sort((a, b) => sign * compare(cells[a] as string, cells[b] as string));
  return numbers.concat(texts, empty);
}

/** Those of `rows` that have the filter's text in some cell, ignoring case. */
export function filteredRows(sheet: Rows, rows: number[] | number, filter: string): number[] {
  const wanted = fold(meantBy(filter));
  const all = typeof rows === 'number' ? positions(rows) : rows;
  return wanted ? all.filter((row) => fold(sheet.rowAt(row).join('\n')).includes(wanted)) : all;
}
