// Which of a table's first rows are titles and a header. In doubt, a row is a record.
import type { Head } from './sheet.ts';
import { isValue } from './types/parsers.ts';

export const MAX_PREAMBLE = 40;
export const SAMPLE_ROWS = 100;
/** So many columns tell enough. */
const MAX_COLUMNS = 200;

export interface SampleRow {
  cells: string[];
  /** Something other than its cells sets it off from the next row, such as an empty line. */
  standsApart?: boolean;
}

/** The commonest number of cells, and the share of the rows that have it. */
export function shapeOf(rows: string[][]): { width: number; share: number } {
  const counts = new Map<number, number>();
  for (const { length } of rows) counts.set(length, (counts.get(length) ?? 0) + 1);
  const [[width, count] = [0, 0]] = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0]);
  return { width, share: count / (rows.length || 1) };
}

/** A period is a year or a date, which often names a column of other values. An empty cell has no kind. */
type Kind = 'word' | 'period' | 'value' | undefined;

const NO_VALUE = /^\s*(?:n\/?a|nan|null|none|#n\/a|[-–?])?\s*$/i;
const PERIOD = /^(?:1[89]|20)\d\d$|\d{4}[-/]\d|[ /.-]\d{4}\b|\d\/\d+\/\d/;

function kindOf(cell: string): Kind {
  if (NO_VALUE.test(cell)) return undefined;
  if (!isValue(cell)) return 'word';
  return PERIOD.test(cell) && !/^-?\d*\.\d+$/.test(cell) ? 'period' : 'value';
}

const filled = (cells: string[]): string[] => cells.filter((cell) => cell.trim());

/** As "0, 1, 2". */
function isCounting(cells: string[]): boolean {
  const numbers = cells.filter((cell) => /^\d+$/.test(cell));
  return (
    numbers.length > 1 && numbers.every((cell, at) => Number(cell) === Number(numbers[0]) + at)
  );
}

/** A row is surely a header if it has names above columns of values, and no value itself. */
function verdictOn(cells: string[], own: Kind[], below: Kind[][]): 'sure' | 'likely' | undefined {
  const usual = own.map((_, column) => {
    const count = (kind: Kind): number => below.filter((row) => row[column] === kind).length;
    if (count('word') >= count('value') + count('period')) return 'word';
    return count('period') > count('value') ? 'period' : 'value';
  });
  const over = own.filter((_, column) => usual[column] !== 'word');
  const names = over.filter((kind) => kind === 'word').length;
  const periods = own.filter(
    (kind, column) => kind === 'period' && usual[column] === 'value',
  ).length;
  const values = over.filter(Boolean).length - names;
  if (!values) return names ? 'sure' : over.length ? undefined : 'likely';
  const hasName = names > 0 || (!own[0] && usual[0] !== 'word');
  const arePeriods = periods === values && (hasName || periods > 1);
  if (arePeriods) return 'sure';
  return names > values || (hasName && isCounting(cells)) ? 'likely' : undefined;
}

const isComment = ({ cells }: SampleRow): boolean => /^#+ /.test(cells[0] ?? '');
const isSentence = ({ cells }: SampleRow): boolean =>
  cells.length === 1 && /\S\s+\S/.test(cells[0] ?? '');

export function findHead(rows: SampleRow[]): Pick<Head, 'titleCount' | 'hasHeader'> {
  const { width } = shapeOf(rows.map(({ cells }) => cells));
  const usual = shapeOf(rows.map(({ cells }) => filled(cells))).width;
  const kinds = rows.map(({ cells }) => cells.slice(0, MAX_COLUMNS).map(kindOf));
  const verdictAt = (at: number): ReturnType<typeof verdictOn> =>
    verdictOn(rows[at]?.cells ?? [], kinds[at] ?? [], kinds.slice(at + 1));

  // Pairs such as "Account: 123" may stand in a block above the table.
  const full = rows.findIndex(({ cells }) => filled(cells).length >= usual);
  const above = rows.slice(0, Math.max(full, 0));
  const isBlock =
    above.at(-1)?.standsApart || (full > 0 && above.every(({ cells }) => cells.length < width));
  if (full <= MAX_PREAMBLE && isBlock && verdictAt(full) === 'sure')
    return { titleCount: full, hasHeader: true };

  const mayBeTitle = (row: SampleRow): boolean => {
    const { length } = filled(row.cells);
    const isSparse = length <= usual / 2 || row.cells.length < width - 1;
    return isComment(row) || (isSparse && (length < 2 || Boolean(row.cells[0]?.trim())));
  };
  const titleCount = rows.findIndex((row) => !mayBeTitle(row));
  const last = rows[titleCount - 1];
  if (last && titleCount <= MAX_PREAMBLE) {
    const verdict = verdictAt(titleCount);
    const isSetOff =
      last.standsApart ||
      (isComment(last) && last.cells.length !== width) ||
      rows.slice(0, titleCount).every(isSentence);
    if (verdict === 'sure' || (verdict && isSetOff)) return { titleCount, hasHeader: true };
    // "# x,y" over numbers is the header itself.
    const comments = rows.findIndex((row) => !isComment(row));
    if (comments > 0) return { titleCount: comments - 1, hasHeader: true };
  }
  return { titleCount: 0, hasHeader: Boolean(verdictAt(0)) };
}
