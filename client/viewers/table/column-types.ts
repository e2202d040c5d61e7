// The type of each column of a sheet, from its stored values or else from its texts.
import { positions } from '../../../core/order.ts';
import type { Sheet, Stored } from './sheet.ts';
import type { ColumnType } from './types/column-type.ts';
import { type Decision, decideType, spreadOver } from './types/decide-type.ts';
import { hasDigit } from './types/normalise.ts';

/** Of a larger table, a column is read whole only once it is sorted. */
const SAMPLE = { cells: 150_000, leastRows: 500 };

/** The commonest type of the stored values, unless the column is mostly texts. */
function storedTypeOf(cells: string[], stored: (Stored | undefined)[]): ColumnType | undefined {
  const counts = new Map<ColumnType, number>();
  for (const each of stored) if (each) counts.set(each.type, (counts.get(each.type) ?? 0) + 1);
  const texts = cells.filter((cell, row) => !stored[row] && cell.trim());
  const others =
    texts.filter(hasDigit).length + new Set(texts.filter((cell) => !hasDigit(cell))).size;
  const [[type] = []] = [...counts].sort((a, b) => b[1] - a[1]);
  return stored.filter(Boolean).length >= others ? type : undefined;
}

export type Typing = Decision & { isStored?: boolean };

/** `cells` are the column's texts in `rows`. */
function typingOf(sheet: Sheet, column: number, rows: number[], cells: string[]): Typing {
  const { storedAt } = sheet;
  const type =
    sheet.column(column).storedType ??
    (storedAt &&
      storedTypeOf(
        cells,
        rows.map((row) => storedAt(row, column)),
      ));
  return type ? { type, isStored: true } : decideType(cells);
}

export interface ColumnTypes {
  /** From all rows in memory. `cells` are the column's texts in those. */
  exactly(column: number, cells: string[]): Typing;
  /** For the header. `onScreen` serves a sheet that has no rows in memory. */
  quickly(columns: number[], onScreen: string[][]): Decision[];
}

export function columnTypes(sheet: Sheet): ColumnTypes {
  const known = new Map<number, { typing: Typing; stage: string; wholeOf?: number }>();
  /** A sample is taken again when the rows have quadrupled, and when they are all there. */
  function stageNow(): string {
    const { held, canLoad } = sheet.shape();
    return `${Math.floor(Math.log2(held) / 2)} ${canLoad}`;
  }
  return {
    exactly(column, cells) {
      const kept = known.get(column);
      if (kept?.wholeOf === cells.length) return kept.typing;
      const typing = typingOf(sheet, column, positions(cells.length), cells);
      known.set(column, { typing, stage: stageNow(), wholeOf: cells.length });
      return typing;
    },
    quickly(columns, onScreen) {
      const [stage, { held }] = [stageNow(), sheet.shape()];
      const due = columns.filter((column) => known.get(column)?.stage !== stage);
      const most = Math.max(SAMPLE.leastRows, Math.floor(SAMPLE.cells / columns.length));
      const rows = due.length ? spreadOver(held, most) : [];
      const texts = held ? rows.map((row) => sheet.rowAt(row)) : onScreen;
      for (const column of due) {
        const typing = typingOf(
          sheet,
          column,
          rows,
          texts.map((row) => row[column] ?? ''),
        );
        known.set(column, { typing, stage: texts.length ? stage : '' });
      }
      return columns.map((column) => known.get(column)?.typing as Typing);
    },
  };
}
