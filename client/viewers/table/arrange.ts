// Sorts and filters the rows that a sheet has in memory.
import { fold, meantBy } from '../../../core/filter.ts';
import { positions } from '../../../core/order.ts';
import type { ColumnTypes, Typing } from './column-types.ts';
import type { Choices, Sheet } from './sheet.ts';
import type { ColumnType, Reading, Value } from './types/column-type.ts';
import { compareExactly } from './types/exact.ts';
import { PARSERS } from './types/parsers.ts';
import { type ReadColumn, readColumn } from './types/read-column.ts';
import { textOrder } from './types/text-order.ts';

const MAX_DENSE = 1000;

export interface Sorted {
  rows: number[];
  misfits: number;
}

/** By row. `values` has NaN where a cell does not fit, and `exactAt` all digits of one that does. */
interface Keys {
  values: Float64Array;
  exactAt(row: number): Value | undefined;
}

const areAlike = (a: ColumnType, b: ColumnType): boolean =>
  a === b || [a, b].every((type) => type === 'number' || type === 'amount');

/** Beside stored values, the order of the texts among themselves is not enough: each must have one value. */
const isBeyondDoubt = ({ values, way, fits }: ReadColumn): boolean =>
  values.every((other) => {
    const isOther = other.some((value, row) => !Object.is(value, values[way]?.[row]));
    return !isOther || other.filter((value) => !Number.isNaN(value)).length < fits;
  });

function keysOf(
  sheet: Sheet,
  column: number,
  cells: string[],
  typing: Typing,
  chosen?: Reading,
): Keys | undefined {
  const { type } = chosen ?? typing;
  if (type === 'text') return undefined;
  const storedAt = (row: number): Value | undefined => {
    const stored = sheet.storedAt?.(row, column);
    return stored && areAlike(stored.type, type) ? stored.value : undefined;
  };
  const stored = sheet.storedAt && Float64Array.from(cells, (_, row) => Number(storedAt(row)));
  // Among stored numbers, a spreadsheet may have some that were typed as text.
  const texts = stored ? cells.map((cell, row) => (Number.isNaN(stored[row]) ? cell : '')) : cells;
  const parser = PARSERS[type](texts);
  // Whoever chooses the type of a column in several units wants its bare numbers.
  const read = readColumn(texts, parser, typing.unclear === type && !typing.ways);
  const way = chosen?.way !== undefined && chosen.way < parser.ways ? chosen.way : read.way;
  const parsed = read.values[way] as Float64Array;
  if (typing.isStored && !chosen && !isBeyondDoubt(read)) parsed.fill(Number.NaN);
  return {
    values:
      stored?.map((value, row) => (Number.isNaN(value) ? (parsed[row] as number) : value)) ??
      parsed,
    exactAt: (row) => storedAt(row) ?? parser.parse(cells[row] ?? '')?.values[way],
  };
}

/** Cells that do not fit the type come last in both directions, and then empty ones. Equal rows keep their order. */
export function sortedRows(
  sheet: Sheet,
  types: ColumnTypes,
  { column, isDescending }: Required<Choices>['sort'],
  chosen?: Reading,
): Sorted {
  const cells = positions(sheet.shape().held).map((row) => sheet.rowAt(row)[column]?.trim() ?? '');
  const typing = types.exactly(column, cells);
  const keys = keysOf(sheet, column, cells, typing, chosen);
  const [fitting, texts, empty]: [number[], number[], number[]] = [[], [], []];
  for (const [row, cell] of cells.entries())
    (!cell ? empty : keys && !Number.isNaN(keys.values[row]) ? fitting : texts).push(row);

  const sign = isDescending ? -1 : 1;
  if (keys) {
    const { values, exactAt } = keys;
    const exactly = (a: number, b: number): number =>
      cells[a] === cells[b] ? 0 : compareExactly(exactAt(a) ?? 0, exactAt(b) ?? 0);
    fitting.sort((a, b) => sign * ((values[a] as number) - (values[b] as number) || exactly(a, b)));
  }
  const compare = textOrder(
    texts.map((row) => cells[row] as string),
    typing,
  );
  texts.sort((a, b) => sign * compare(cells[a] as string, cells[b] as string));
  return { rows: fitting.concat(texts, empty), misfits: keys ? texts.length : 0 };
}

/** Those of `rows` that have the filter's text in some cell, ignoring case. */
export function filteredRows(
  sheet: Pick<Sheet, 'rowAt'>,
  rows: number[] | number,
  filter: string,
): number[] {
  const wanted = fold(meantBy(filter));
  const all = typeof rows === 'number' ? positions(rows) : rows;
  // Unlike the row itself, its values have no holes to pass.
  const textOf = (cells: string[]): string =>
    (cells.length > MAX_DENSE ? Object.values(cells) : cells).join('\n');
  return wanted ? all.filter((row) => fold(textOf(sheet.rowAt(row))).includes(wanted)) : all;
}
