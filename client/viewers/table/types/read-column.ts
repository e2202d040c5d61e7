// Reads all cells of a column as one type, in each of its ways, and finds the way that fits.
import { positions } from '../../../../core/order.ts';
import type { Parser } from './column-type.ts';

/** Up to this share of the values may contradict the others. They then go last. */
const STRAYS = 0.05;

export interface ReadColumn {
  /** By way and row. NaN where a cell does not fit. */
  values: Float64Array[];
  /** The way that fits the most cells, and how many those are. */
  way: number;
  fits: number;
  /** The other ways that the cells allow or demand, and that give another order. */
  rivals: number[];
  /** The cells that look like this type, in any way and unit. */
  recognised: number;
  unitCount: number;
  hasMixedUnits: boolean;
}

const count = (values: Float64Array, fits: (value: number, row: number) => boolean): number =>
  values.reduce((sum, value, row) => sum + Number(fits(value, row)), 0);

const isThere = (value: number | undefined): boolean => !Number.isNaN(value);

function haveOneOrder(first: Float64Array, second: Float64Array): boolean {
  if (first.every((value, row) => Object.is(value, second[row]))) return true;
  const sign = (values: Float64Array, a: number, b: number): number =>
    Math.sign((values[a] as number) - (values[b] as number)) || 0;
  const rows = positions(first.length).filter((row) => isThere(first[row]) && isThere(second[row]));
  rows.sort((a, b) => sign(first, a, b));
  return rows.every((row, at) => {
    const next = rows[at + 1] ?? row;
    return sign(first, row, next) === sign(second, row, next);
  });
}

/** With `ignoresUnits`, cells in other units than the commonest fit too. */
export function readColumn(cells: string[], parser: Parser, ignoresUnits = false): ReadColumn {
  const values = positions(parser.ways).map(() => new Float64Array(cells.length).fill(Number.NaN));
  const rowsByUnit = new Map<string, number[]>();
  let recognised = 0;
  for (const [row, cell] of cells.entries()) {
    const parsed = cell ? parser.parse(cell) : undefined;
    if (!parsed) continue;
    recognised++;
    for (let way = 0; way < parser.ways; way++)
      (values[way] as Float64Array)[row] = Number(parsed.values[way]);
    if (parsed.unit === undefined) continue;
    if (!rowsByUnit.get(parsed.unit)?.push(row)) rowsByUnit.set(parsed.unit, [row]);
  }
  const [, ...others] = [...rowsByUnit.values()].sort((a, b) => b.length - a.length);
  const inOtherUnits = ignoresUnits ? [] : others.flat();
  for (const each of values) for (const row of inOtherUnits) each[row] = Number.NaN;

  const counts = values.map((each) => count(each, isThere));
  const fits = Math.max(...counts);
  const way = counts.indexOf(fits);
  const best = values[way] as Float64Array;
  const rivals = positions(parser.ways).filter((other) => {
    const theirs = values[other] as Float64Array;
    const demands = count(theirs, (value, row) => isThere(value) && !isThere(best[row]));
    return demands > STRAYS * fits || (counts[other] === fits && !haveOneOrder(best, theirs));
  });
  const hasMixedUnits = inOtherUnits.length > STRAYS * recognised;
  return { values, way, fits, rivals, recognised, unitCount: rowsByUnit.size, hasMixedUnits };
}
