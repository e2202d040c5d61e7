// The tasks that every table's worker offers.
import { filteredRows, sortedRows } from './arrange.ts';
import { areNumbers } from './numbers.ts';
import type { Block, Choices, Shape, Sheet } from './sheet.ts';

const MAX_CELL = 4000;

const shortened = (cell = ''): string =>
  cell.length > MAX_CELL ? `${cell.slice(0, MAX_CELL)}…` : cell;

export type Range = [start: number, end: number];

/** `open` makes the sheet from the arguments of the task of that name. */
export function sheetTasks<Args extends unknown[]>(open: (...args: Args) => Promise<Sheet>) {
  let sheet: Sheet;
  let order: number[] | undefined;
  let sorted: { key: string; rows: number[] } | undefined;
  /** By column, as its first cells were. */
  const numeric = new Map<number, boolean>();

  async function rowsIn([start, end]: Range): Promise<string[][]> {
    if (order) return order.slice(start, end).map((row) => sheet.rowAt(row));
    const { held, count } = sheet.shape();
    const last = Math.min(end, count);
    if (last > held && sheet.read) return sheet.read(start, last);
    return Array.from({ length: Math.max(last - start, 0) }, (_, at) => sheet.rowAt(start + at));
  }

  return {
    async open(...args: Args): Promise<Shape> {
      sheet = await open(...args);
      return sheet.shape();
    },

    async load(): Promise<Shape> {
      await sheet.load();
      return sheet.shape();
    },

    /** Gives how many rows are left of how many, or undefined where nothing is chosen. */
    arrange({ sort, filter }: Choices): { count: number; covered: number } | undefined {
      const { held } = sheet.shape();
      const key = JSON.stringify([sort, held]);
      if (sorted?.key !== key) sorted = sort && { key, rows: sortedRows(sheet, held, sort) };
      order = sort || filter ? filteredRows(sheet, sorted?.rows ?? held, filter) : undefined;
      return order && { count: order.length, covered: held };
    },

    async block(rowRange: Range, [first, end]: Range, allowed: number): Promise<Block> {
      const cost =
        order || rowRange[1] <= sheet.shape().held ? 0 : (sheet.costOf?.(...rowRange) ?? 0);
      const all = cost > allowed ? undefined : await rowsIn(rowRange);
      const indexes = Array.from(
        { length: Math.min(end, sheet.shape().columnCount) - first },
        (_, at) => first + at,
      );
      for (const index of indexes) {
        const cells = all?.map((row) => row[index] ?? '') ?? [];
        if (!numeric.has(index) && cells.some(Boolean)) numeric.set(index, areNumbers(cells));
      }
      const columns = indexes.map((index) => {
        const column = sheet.column(index);
        return { isNumeric: numeric.get(index), ...column, name: shortened(column.name) };
      });
      return {
        columns,
        cost,
        rows: all?.map((row) => indexes.map((index) => shortened(row[index]))),
      };
    },
  };
}

export type SheetTasks<Args extends unknown[] = never> = ReturnType<typeof sheetTasks<Args>>;
