import type { ColumnType, Parser } from './column-type.ts';
import { dateParser } from './dates.ts';
import { hasDigit } from './normalise.ts';
import { amountParser, numberParser } from './numbers.ts';
import { sizeParser } from './sizes.ts';
import { timeParser } from './times.ts';

export type ValueType = Exclude<ColumnType, 'text'>;

/** Each is made for the cells of one column. Where two fit equally well, the first wins. */
export const PARSERS: Record<ValueType, (cells: string[]) => Parser> = {
  number: numberParser,
  date: dateParser,
  time: timeParser,
  size: sizeParser,
  amount: amountParser,
};

export const VALUE_TYPES = Object.keys(PARSERS) as ValueType[];

/** Whether a cell on its own is of some type other than text. */
export const isValue = (cell: string): boolean =>
  hasDigit(cell) && VALUE_TYPES.some((type) => PARSERS[type]([cell]).parse(cell));
