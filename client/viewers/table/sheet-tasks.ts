// The tasks that every table's worker offers.
import { positions } from '../../../core/order.ts';
import { filteredRows, type Sorted, sortedRows } from './arrange.ts';
import { type ColumnTypes, columnTypes } from './column-types.ts';
import { recordsOf } from './records.ts';
import type { Arranged, Block, Cell, Choices, Shape, Sheet } from './sheet.ts';
import type { Decision } from './types/decide-type.ts';

const MAX_CELL = 4000;

const cut = (text: string): string =>
  text.length > MAX_CELL ? `${text.slice(0, MAX_CELL)}…` : text;

function shortened(cell: Cell): Cell {
  if (cell.text.length <= MAX_CELL && !cell.note) return cell;
  let room = MAX_CELL;
  const runs = cell.runs?.flatMap((run) => {
    const left = room;
    room -= run.text.length;
    return left < 0 ? [] : { ...run, text: room < 0 ? `${run.text.slice(0, left)}…` : run.text };
  });
  return { ...cell, runs, text: cut(cell.text), note: cell.note && cut(cell.note) };
}

export type Range = [start: number, end: number];

/** `open` makes the sheet from the arguments of the task of that name. */
export function sheetTasks<Args extends unknown[]>(open: (...args: Args) => Promise<Sheet>) {
  let [whole, sheet, types] = [] as unknown as [Sheet, Sheet, ColumnTypes];
  let order: number[] | undefined;
  let sorted: (Sorted & { key: string }) | undefined;

  function useHeader(hasHeader?: boolean): void {
    sheet = recordsOf(whole, hasHeader);
    types = columnTypes(sheet);
    sorted = undefined;
  }

  function indexesIn([start, end]: Range): number[] {
    if (order) return order.slice(start, end);
    return positions(Math.max(Math.min(end, sheet.shape().count) - start, 0)).map(
      (at) => start + at,
    );
  }

  async function textsOf(rows: number[]): Promise<string[][]> {
    const [first = 0] = rows;
    if (!order && sheet.read && first + rows.length > sheet.shape().held)
      return sheet.read(first, first + rows.length);
    return rows.map((row) => sheet.rowAt(row));
  }

  return {
    async open(...args: Args): Promise<Shape> {
      whole = await open(...args);
      useHeader();
      return sheet.shape();
    },

    async load(): Promise<Shape> {
      await sheet.load();
      return sheet.shape();
    },

    /** Without a sort and a filter, the rows are not arranged. */
    arrange({ sort, filter, hasHeader, readings }: Choices): { shape: Shape; arranged?: Arranged } {
      if ((hasHeader ?? whole.head?.hasHeader) !== sheet.shape().hasHeader) useHeader(hasHeader);
      const shape = sheet.shape();
      const chosen = sort && readings[sort.column];
      const key = JSON.stringify([sort, chosen, shape.held, shape.isCounted]);
      if (sorted?.key !== key) sorted = sort && { key, ...sortedRows(sheet, types, sort, chosen) };
      order = sort || filter ? filteredRows(sheet, sorted?.rows ?? shape.held, filter) : undefined;
      const misfits = sorted?.misfits ?? 0;
      return { shape, arranged: order && { count: order.length, covered: shape.held, misfits } };
    },

    /** The columns are counted among those that are shown. */
    async block(rowRange: Range, [first, end]: Range, allowed: number): Promise<Block> {
      const { held, columnCount } = sheet.shape();
      const cost = order || rowRange[1] <= held ? 0 : (sheet.costOf?.(...rowRange) ?? 0);
      const rows = indexesIn(rowRange);
      const texts = cost > allowed ? undefined : await textsOf(rows);
      const indexes =
        sheet.shownColumns?.().slice(first, end) ??
        positions(Math.max(Math.min(end, columnCount) - first, 0)).map((at) => first + at);
      const decisions = types.quickly(indexes, texts ?? []);
      return {
        cost,
        columns: indexes.map((index, at) => {
          const column = sheet.column(index);
          return {
            ...column,
            index,
            name: shortened(column.name),
            decision: decisions[at] as Decision,
          };
        }),
        rows: texts?.map((cells, at) => {
          const row = rows[at] as number;
          return {
            cells: indexes.map((index) =>
              shortened({ ...sheet.marksAt?.(row, index), text: cells[index] ?? '' }),
            ),
            isHidden: sheet.isHidden?.(row),
          };
        }),
      };
    },
  };
}

export type SheetTasks<Args extends unknown[] = never> = ReturnType<typeof sheetTasks<Args>>;
