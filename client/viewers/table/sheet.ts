// What the table asks of a file. A sheet lives in a worker, and the page holds only the rows on screen.
import type { Fault } from '../../source/bytes/fault.ts';

/** Sorting and filtering cover so much of a file, and so many cells of one that has no text of its own. */
export const COVERED = { bytes: 64 * 2 ** 20, cells: 10_000_000 };

export type Problem = Pick<Fault, 'kind' | 'detail'>;

export interface Column {
  name: string;
  /** As the file states it. */
  type?: string;
  isNumeric?: boolean;
  /** Why some of its cells cannot be read. */
  problem?: Problem;
}

export interface Shape {
  columnCount: number;
  /** Titles and comments that stand above the header. */
  preamble?: string[];
  /** The rows that can be scrolled to. */
  count: number;
  /** Whether the file has no more than those. */
  isCounted: boolean;
  /** The rows in memory, from the first on. */
  held: number;
  /** Whether a `load` would add to what is covered; or only to what can be scrolled to. */
  canLoad?: 'covered' | 'beyond';
  /** Why the rows end early. */
  problem?: Problem;
}

export interface Sheet {
  shape(): Shape;
  column(index: number): Column;
  /** Takes some more rows into memory. */
  load(): Promise<void>;
  /** One of the rows in memory. */
  rowAt(index: number): string[];
  /** The number behind a cell's text, where the file has one. */
  valueAt?(row: number, column: number): number | undefined;
  /** For a sheet that can read rows without those before them: the bytes that this takes, and the rows. */
  costOf?(start: number, end: number): number;
  read?(start: number, end: number): Promise<string[][]>;
}

/** `column` counts from 0. */
export interface Choices {
  sort?: { column: number; isDescending: boolean };
  filter: string;
}

export interface Block {
  columns: Column[];
  /** Missing where they cost more than was allowed. */
  rows?: string[][];
  cost?: number;
}
