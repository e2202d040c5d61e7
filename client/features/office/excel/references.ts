// Cells as a spreadsheet names them. Rows count from 1 and columns from 0.
import { Fault } from '../../../source/bytes/fault.ts';
import { lettersOf } from '../../../viewers/table/letters.ts';

export const MAX_COLUMNS = 16_384;

export interface Place {
  row: number;
  column: number;
}

export function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) > 64; at++)
    column = 26 * column + (reference.charCodeAt(at) & 31);
  if (column < 1 || column > MAX_COLUMNS) throw new Fault('damaged');
  return column - 1;
}

const placeOf = (reference: string): Place => ({
  row: Number(/\d+/.exec(reference)),
  column: columnOf(reference.replaceAll('$', '')),
});

export const nameOf = ({ row, column }: Place): string => `${lettersOf(column)}${row}`;

/** Of `A1:B2` or `A1`. A range of whole rows or columns has none. */
export function cornersOf(range: string): [first: Place, last: Place] | undefined {
  const [, first, last] = /^(\$?[A-Z]{1,3}\$?\d+)(?::(\$?[A-Z]{1,3}\$?\d+))?$/i.exec(range) ?? [];
  return first ? [placeOf(first), placeOf(last ?? first)] : undefined;
}
