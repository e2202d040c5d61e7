// What the table asks of a file. A sheet lives in a worker, and the page holds only the rows on screen.
import type { Fault } from '../../source/bytes/fault.ts';
import type { ColumnType, Reading, Value } from './types/column-type.ts';
import type { Decision } from './types/decide-type.ts';

/** Sorting and filtering cover so much of a file unasked, and so many cells of one that has no text of its own. */
export const COVERED = { bytes: 64 * 2 ** 20, cells: 10_000_000 };

export type Problem = Pick<Fault, 'kind' | 'detail'>;

/** A stretch of a cell's text whose look changes its meaning. */
export interface Run {
  text: string;
  isStruck?: boolean;
  isRed?: boolean;
  position?: 'sup' | 'sub';
}

/** What a cell has besides its text. */
export interface Marks {
  runs?: Run[];
  /** Such as a comment, or the name of what is left out there. */
  note?: string;
  /** It belongs to a merged cell above, whose text it has, or to one on its left. */
  isRepeated?: boolean;
}

/** A title's cell says itself whether it is hidden. */
export type Cell = Marks & { text: string; isHidden?: boolean };

/** Hidden rows and columns are those that the file's own program hides. The table marks them. */
export interface Row {
  cells: Cell[];
  isHidden?: boolean;
}

export interface StatedColumn {
  name: Cell;
  /** As the file states it. */
  type?: string;
  /** If the file gives all its values one type. */
  storedType?: ColumnType;
  isHidden?: boolean;
  /** Why some of its cells cannot be read. */
  problem?: Problem;
}

export type Column = StatedColumn & { index: number; decision: Decision };

export interface Shape {
  columnCount: number;
  /** Titles and comments that stand above the header, by line. */
  preamble?: Cell[][];
  /** Missing where the file names its columns itself. */
  hasHeader?: boolean;
  /** The header has fewer cells than most rows. */
  isHeaderShort?: boolean;
  /** The rows that can be scrolled to. */
  count: number;
  /** Whether the file has no more than those. */
  isCounted: boolean;
  /** The rows in memory, from the first on. */
  held: number;
  /** Whether a `load` would add to what is covered; or go past that. */
  canLoad?: 'covered' | 'beyond';
  /** Why the rows end early. */
  problem?: Problem;
  /** Sentences on what is marked or left out. */
  notices?: string[];
}

/** A value that the file has apart from the cell's text. Dates and times are in seconds. */
export interface Stored {
  type: Exclude<ColumnType, 'text'>;
  value: Value;
}

/** What stands above the records of a sheet whose rows include it. */
export interface Head {
  /** Lines that are no rows at all. */
  comments: string[];
  titleCount: number;
  hasHeader: boolean;
  /** Between the cells of a title. */
  joiner: string;
  /** Of most rows, where only a cell's position ties it to a name. */
  width?: number;
}

export interface Sheet {
  shape(): Shape;
  head?: Head;
  column(index: number): StatedColumn;
  /** The indexes of the columns to show, if not all. */
  shownColumns?(): number[];
  /** Takes some more rows into memory. */
  load(): Promise<void>;
  /** One of the rows in memory. It may have holes. */
  rowAt(index: number): string[];
  storedAt?(row: number, column: number): Stored | undefined;
  marksAt?(row: number, column: number): Marks | undefined;
  isHidden?(row: number): boolean;
  /** For a sheet that can read rows without those before them: the bytes that this takes, and the rows. */
  costOf?(start: number, end: number): number;
  read?(start: number, end: number): Promise<string[][]>;
}

/** Columns count from 0. */
export interface Choices {
  sort?: { column: number; isDescending: boolean };
  filter: string;
  /** Where the visitor overrules what the table has found. */
  hasHeader?: boolean;
  readings: Record<number, Reading>;
}

export interface Arranged {
  /** The rows that are left, of how many. */
  count: number;
  covered: number;
  /** The filled cells of the sorted column that are not of its type. */
  misfits: number;
}

export interface Block {
  columns: Column[];
  /** Missing where they cost more than was allowed. */
  rows?: Row[];
  cost?: number;
}
