// Sizes of data, such as `15 KB`, `1,5 Mo`, or `4.0K` as `du -h` writes it.
import type { Parsed, Parser } from './column-type.ts';
import { sizeWords, wordsIn } from './intl-words.ts';
import { QUANTITY_WAYS, quantityIn, valuesOf } from './quantity.ts';

const PREFIXES = 'bkmgtp';
const SYMBOL = /^(?:B|[kKMGTP]i?[Bb]|[kmgtp]b|[KMGTP]i)$/;
/** With a space, 300 K is a temperature. */
const LETTER = /\d[kKMGTP]\s*$/;

function powerOf(unit: string, cell: string): number | undefined {
  if (!unit) return 0;
  if (SYMBOL.test(unit) || (unit.length === 1 && LETTER.test(cell)))
    return PREFIXES.indexOf(unit.charAt(0).toLowerCase());
  return /^\p{L}[\p{L} .]*$/u.test(unit) ? sizeWords().get(wordsIn(unit).join(' ')) : undefined;
}

export function sizeParser(cells: string[]): Parser {
  // Where these are written, MB means a million bytes.
  const base = cells.some((cell) => /kB|iB/.test(cell)) ? 1000 : 1024;
  // Beside 950 and 1.2M alone, 3B may be billions.
  const isBytes = cells.some((cell) => /\d(?:[GT]\s*$|\s?[kmgtp]i?[bo])/i.test(cell));
  function parse(cell: string): Parsed | undefined {
    const quantity = quantityIn(cell);
    if (!quantity || quantity.before) return undefined;
    const { after } = quantity;
    const power = powerOf(after, cell);
    if (power === undefined) return undefined;
    const factor = (/^.iB?$/.test(after) ? 1024 : base) ** power;
    return {
      values: valuesOf(quantity).map((value) => value && Number(value) * factor),
      unit: after === 'B' && !isBytes ? after : '',
    };
  }
  return { ways: QUANTITY_WAYS, parse, spell: (bytes) => `${Math.round(bytes)} B` };
}
