// Sorts and filters the rows that a sheet has in memory.
import { fold } from '../../../core/filter.ts';
import { compareDigits, hasDecimalComma, plainNumber } from './numbers.ts';
import type { Choices, Sheet } from './sheet.ts';

const SAMPLE_ROWS = 1000;

type Rows = Pick<Sheet, 'rowAt' | 'valueAt'>;

const indexesTo = (count: number): number[] => Array.from({ length: count }, (_, at) => at);

/** Numbers by value, then texts, and empty cells last in both directions. Equal rows keep their order. */
export function sortedRows(
  sheet: Rows,
  count: number,
  { column, isDescending }: Required<Choices>['sort'],
): number[] {
  const cells = indexesTo(count).map((row) => sheet.rowAt(row)[column] ?? '');
  const isCommaDecimal = hasDecimalComma(cells.slice(0, SAMPLE_ROWS));
  const plain = cells.map((cell) => plainNumber(cell, isCommaDecimal));
  const values = Float64Array.from(
    plain,
    (text, row) => sheet.valueAt?.(row, column) ?? Number(text),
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
  const { compare } = new Intl.Collator('en', { numeric: !isTimes });
  texts.sort((a, b) => sign * compare(cells[a] as string, cells[b] as string));
  return numbers.concat(texts, empty);
}

/** Those of `rows` that have the filter's text in some cell, ignoring case. */
export function filteredRows(sheet: Rows, rows: number[] | number, filter: string): number[] {
  const wanted = fold(filter);
  const all = typeof rows === 'number' ? indexesTo(rows) : rows;
  return wanted ? all.filter((row) => fold(sheet.rowAt(row).join('\n')).includes(wanted)) : all;
}
