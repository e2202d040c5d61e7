// The one type of a column of texts.
import type { ColumnType, Parser, Reading } from './column-type.ts';
import { hasDigit } from './normalise.ts';
import { PARSERS, VALUE_TYPES, type ValueType } from './parsers.ts';
import { type ReadColumn, readColumn } from './read-column.ts';

/** So many cells show which types are worth trying on all. */
const PROBE_CELLS = 300;
/** With more, they are words, as in a column of addresses. */
const MAX_UNITS = 12;
const MAX_EXAMPLE = 40;

export interface Decision {
  type: ColumnType;
  /** The type that the cells look like, where they do not say how to read them. `type` is then text. */
  unclear?: ColumnType;
  /** For that type, each way with an example, such as "1.250 = 1250". */
  ways?: (Reading & { example: string })[];
}

/** At most `most` indexes below `count`, evenly spread. */
export function spreadOver(count: number, most: number): number[] {
  const length = Math.min(count, most);
  return Array.from({ length }, (_, at) => Math.floor((at * count) / length));
}

/** For each way, the cell that tells it best from the others. */
function waysOf(
  cells: string[],
  type: ValueType,
  parser: Parser,
  read: ReadColumn,
): Decision['ways'] {
  const ways = [read.way, ...read.rivals].sort();
  const valuesIn = (row: number): number[] => ways.map((way) => read.values[way]?.[row] as number);
  const examples = ways.map((way, at) => {
    let [best, most] = [0, 0];
    for (let row = 0; row < cells.length && most < ways.length; row++) {
      const values = valuesIn(row);
      const distinct = Number.isNaN(values[at]) ? 0 : new Set(values).size;
      if (distinct > most) [best, most] = [row, distinct];
    }
    const cell = cells[best]?.trim().slice(0, MAX_EXAMPLE);
    return { type, way, example: `${cell} = ${parser.spell(valuesIn(best)[at] as number)}` };
  });
  return examples.filter(
    ({ example }, at) => examples.findIndex((each) => each.example === example) === at,
  );
}

export function decideType(cells: string[]): Decision {
  const withDigits = cells.filter(hasDigit);
  // "n/a" counts once, however often it stands in a column of numbers.
  const words = new Set(cells.filter((cell) => !hasDigit(cell) && cell.trim())).size;
  if (!withDigits.length || words > withDigits.length) return { type: 'text' };
  const probe = spreadOver(withDigits.length, PROBE_CELLS).map((at) => withDigits[at] as string);

  let best: { type: ValueType; parser: Parser; read: ReadColumn } | undefined;
  for (const type of VALUE_TYPES) {
    if (best?.read.fits === withDigits.length) break;
    const parser = PARSERS[type](withDigits);
    if (probe.filter((cell) => parser.parse(cell)).length < probe.length / 2) continue;
    const read = readColumn(withDigits, parser);
    const isLikely = read.recognised >= 0.75 * withDigits.length && read.unitCount <= MAX_UNITS;
    if (isLikely && read.fits > (best?.read.fits ?? 0)) best = { type, parser, read };
  }
  if (!best) return { type: 'text' };
  const { type, parser, read } = best;
  if (read.rivals.length)
    return { type: 'text', unclear: type, ways: waysOf(withDigits, type, parser, read) };
  return read.hasMixedUnits ? { type: 'text', unclear: type } : { type };
}
