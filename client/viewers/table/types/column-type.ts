// How a column sorts. A cell's text is never changed: its type decides only order and alignment.

export const COLUMN_TYPES = ['number', 'amount', 'size', 'date', 'time', 'text'] as const;

export type ColumnType = (typeof COLUMN_TYPES)[number];

/** A type, and for cells such as 01/02/2024 the index of one of the ways to read them. */
export interface Reading {
  type: ColumnType;
  way?: number;
}

/** A string is a number as JavaScript spells it, which may have more digits than a double. */
export type Value = number | string;

export interface Parsed {
  /** By way. A way that the cell does not allow has none. */
  values: (Value | undefined)[];
  /** Values compare only within one currency, unit or time zone. Without this, with any. */
  unit?: string;
}

export interface Parser {
  ways: number;
  parse(cell: string): Parsed | undefined;
  /** A value in a form that only one reading allows. */
  spell(value: number): string;
}

export const readingText = ({ type, way }: Reading): string =>
  way === undefined ? type : `${type}.${way}`;

export function readingIn(text: string): Reading | undefined {
  const [, name, way] = /^(\w+)(?:\.(\d))?$/.exec(text) ?? [];
  const type = COLUMN_TYPES.find((each) => each === name);
  return type && (way ? { type, way: Number(way) } : { type });
}
