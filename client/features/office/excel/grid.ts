// The rows of a sheet in memory. Empty cells and rows take no room.
import { Fault } from '../../../source/bytes/fault.ts';
import { COVERED } from '../../../viewers/table/sheet.ts';
import type { ShownCell } from './cell-text.ts';
import type { Place } from './references.ts';

/** A longer run of empty columns is not shown. */
const MAX_GAP = 20;

export type GridCell = ShownCell & { column: number };

export interface GridRow {
  /** As the spreadsheet numbers it. */
  number: number;
  cells: GridCell[];
  isHidden?: boolean;
}

export function cellIn({ cells }: GridRow, column: number): GridCell | undefined {
  const guess = cells[column - (cells[0]?.column ?? 0)];
  return guess?.column === column ? guess : cells.find((cell) => cell.column === column);
}

export function addNote(cell: ShownCell, note: string): void {
  cell.marks = { ...cell.marks, note: [cell.marks?.note, note].filter(Boolean).join('\n') };
}

export class Grid {
  readonly rows: GridRow[] = [];
  #used = new Set<number>();
  #shown?: number[];
  #work = 0;

  /** Counts a cell, or a step of like cost. */
  spend(count = 1): void {
    this.#work += count;
    if (this.#work > COVERED.cells) throw new Fault('tooComplex');
  }

  #use(column: number): void {
    if (!this.#used.has(column)) this.#shown = undefined;
    this.#used.add(column);
  }

  add(row: GridRow): void {
    if (!row.cells.length) return;
    this.spend(row.cells.length);
    for (const { column } of row.cells) this.#use(column);
    this.rows.push(row);
  }

  /** Makes the cell if the row lacks it. */
  cellFor(row: GridRow, column: number): GridCell {
    const found = cellIn(row, column);
    if (found) return found;
    const cell: GridCell = { column, text: '' };
    row.cells.splice(row.cells.findLastIndex((each) => each.column < column) + 1, 0, cell);
    this.#use(column);
    return cell;
  }

  /** The rows from one corner to the other. */
  *between(first: Place, last: Place): Iterable<GridRow> {
    let [low, high] = [0, this.rows.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.rows[middle] as GridRow).number < first.row) low = middle + 1;
      else high = middle;
    }
    for (let row = this.rows[low]; row && row.number <= last.row; row = this.rows[++low]) {
      this.spend();
      yield row;
    }
  }

  get shownColumns(): number[] {
    this.#shown ??= [...this.#used]
      .sort((a, b) => a - b)
      .flatMap((column, at, all) => {
        const gap = column - (all[at - 1] ?? -1) - 1;
        const count = gap > MAX_GAP ? 1 : gap + 1;
        return Array.from({ length: count }, (_, step) => column - count + 1 + step);
      });
    return this.#shown;
  }
}
