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

/** By column: whether it is a number, a date or the like. An empty cell is neither. */
type Kinds = (boolean | undefined)[];

const kindsOf = (cells: string[]): Kinds =>
  cells.slice(0, MAX_COLUMNS).map((cell) => (cell.trim() ? isValue(cell) : undefined));

const filled = (cells: string[]): string[] => cells.filter((cell) => cell.trim());

/** Years, months and "0, 1, 2" are usual names of columns. */
function isSeries(cells: string[], hasName: boolean): boolean {
  const values = cells.slice(0, MAX_COLUMNS).filter((cell) => isValue(cell));
  const numbers = values.map((cell) => Number.parseFloat(cell));
  const step = (numbers[1] ?? 0) - (numbers[0] ?? 0);
  if (values.every((cell) => /^(?:1[89]|20)\d\d$/.test(cell)))
    return hasName || (step !== 0 && numbers.every((n, at) => n === (numbers[0] ?? 0) + at * step));
  const areDates = values.every(
    (cell) => /\d{4}\D\d|\D\d{4}\b|\d\/\d+\/\d/.test(cell) && Number.isNaN(Number(cell)),
  );
  if (areDates) return values.length > 2 && new Set(values).size === values.length;
  return (
    hasName && values.length > 1 && values.every((cell, at) => cell === `${(numbers[0] ?? 0) + at}`)
  );
}

/** A row is surely a header if it has names above columns of values. */
function verdictOn(cells: string[], own: Kinds, below: Kinds[]): 'sure' | 'likely' | undefined {
  const isOverValues = (column: number): boolean =>
    below.filter((row) => row[column]).length > below.filter((row) => row[column] === false).length;
  const count = (kind: boolean): number =>
    own.filter((each, column) => each === kind && isOverValues(column)).length;
  const [names, values] = [count(false), count(true)];
  if (!values) return names ? 'sure' : 'likely';
  const hasName = names > 0 || (own[0] === undefined && isOverValues(0));
  return names > values || isSeries(cells, hasName) ? 'likely' : undefined;
}

export function findHead(rows: SampleRow[]): Pick<Head, 'titleCount' | 'hasHeader'> {
  const { width } = shapeOf(rows.map(({ cells }) => cells));
  const usual = shapeOf(rows.map(({ cells }) => filled(cells))).width;
  const kinds = rows.map(({ cells }) => kindsOf(cells));
  const verdictAt = (at: number): ReturnType<typeof verdictOn> =>
    verdictOn(rows[at]?.cells ?? [], kinds[at] ?? [], kinds.slice(at + 1));

  const mayBeTitle = ({ cells }: SampleRow): boolean => {
    const { length } = filled(cells);
    const isSparse = length <= usual / 2 || cells.length < width - 1;
    return /^#+ /.test(cells[0] ?? '') || (isSparse && (length < 2 || Boolean(cells[0]?.trim())));
  };
  const titleCount = rows.findIndex((row) => !mayBeTitle(row));
  const last = rows[titleCount - 1];
  if (last && titleCount <= MAX_PREAMBLE) {
    const verdict = verdictAt(titleCount);
    const isSentence = ({ cells }: SampleRow): boolean =>
      cells.length === 1 && /\S\s+\S/.test(cells[0] ?? '');
    const isComment = /^#+ /.test(last.cells[0] ?? '') && last.cells.length !== width;
    const isSetOff = last.standsApart || isComment || rows.slice(0, titleCount).every(isSentence);
    if (verdict === 'sure' || (verdict && isSetOff)) return { titleCount, hasHeader: true };
    // "# x,y" over numbers is the header itself.
    const comments = rows.findIndex(({ cells }) => !/^#+ /.test(cells[0] ?? ''));
    if (comments > 0) return { titleCount: comments - 1, hasHeader: true };
  }
  return { titleCount: 0, hasHeader: Boolean(verdictAt(0)) };
}
