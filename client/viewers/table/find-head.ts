import { isNumber } from './numbers.ts';

export const MAX_PREAMBLE = 40;
export const SAMPLE_ROWS = 100;

/** The commonest number of cells, and the share of the rows that have it. */
export function shapeOf(rows: string[][]): { width: number; share: number } {
  const counts = new Map<number, number>();
  for (const { length } of rows) counts.set(length, (counts.get(length) ?? 0) + 1);
  const [[width, count] = [0, 0]] = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0]);
  return { width, share: count / (rows.length || 1) };
}

const filled = (row: string[]): number => row.filter((cell) => cell.trim()).length;

/** The index of the header among a table's first rows. Titles may stand above it. */
export function findHead(rows: string[][]): number {
  const { width } = shapeOf(rows);
  const isTitle = (row: string[]): boolean =>
    Boolean(row[0]?.trim()) && (filled(row) <= width / 2 || row.length < width - 1);
  const found = rows.findIndex((row) => !isTitle(row));
  // A header has names, so a first full row of numbers means that the sparse row above was it.
  return found > MAX_PREAMBLE || rows[found]?.every(isNumber) ? 0 : Math.max(found, 0);
}
