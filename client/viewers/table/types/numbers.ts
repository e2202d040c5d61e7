// Plain numbers, and amounts: numbers with a currency or a unit.
import type { Parsed, Parser } from './column-type.ts';
import { normalised } from './normalise.ts';
import { QUANTITY_WAYS, type Quantity, quantityIn, valuesOf } from './quantity.ts';

const CURRENCY_SIGN =
  /^(?:[A-Z]{0,3} ?\p{Sc} ?[A-Z]{0,3}|Rs\.?|Rp|RM|TL|Fr\.|kr\.?|zł|Kč|Ft|руб\.?|[円元원]|(?:\p{sc=Arabic}\.){2})$/u;
const CURRENCY_CODES = new Set(Intl.supportedValuesOf('currency'));
/** After these, three digits behind a comma are thousands. */
const POINT_CURRENCY = /^[$£₹¥￥₩]$/;
const UNIT = /^(?:[^\s:;,]{1,16}(?: [^\s:;,]{1,16})?)?$/;

const isCurrency = (text: string): boolean => CURRENCY_SIGN.test(text) || CURRENCY_CODES.has(text);

function parseNumber(cell: string): Parsed | undefined {
  const quantity = quantityIn(cell);
  if (!quantity) {
    const [, sign] = /^([-+]?)(?:inf(?:inity)?|∞)$/i.exec(normalised(cell)) ?? [];
    const value = sign === '-' ? -Infinity : Infinity;
    return sign === undefined ? undefined : { values: [value, value] };
  }
  const unit = quantity.before + quantity.after;
  return unit && unit !== '%' ? undefined : { values: valuesOf(quantity, unit ? -2 : 0) };
}

export const numberParser = (): Parser => ({
  ways: QUANTITY_WAYS,
  parse: parseNumber,
  spell: String,
});

/** "1 day" and "2 days" have one unit, and so have "1st" and "2nd". */
const unitOf = ({ before, after }: Quantity): string =>
  before + after.replace(/^(?:st|nd|rd)$/, 'th').replace(/(?<=\p{L}{3})s$/u, '');

export function amountParser(cells: string[]): Parser {
  const named = cells.find((cell) => /[^\d\s.,()'+-]/.test(cell) && quantityIn(cell));
  const sample = quantityIn(named ?? '');
  // Beside "$5", 950 is dollars too. Beside "1.2 million", it is not millions.
  const isMoney = sample && isCurrency(unitOf(sample));
  function parse(cell: string): Parsed | undefined {
    const quantity = quantityIn(cell);
    if (!quantity || !UNIT.test(quantity.after)) return undefined;
    if (quantity.before && !isCurrency(quantity.before)) return undefined;
    const [withPoint, withComma] = valuesOf(quantity);
    const isThousands = withPoint && cell.includes(',') && POINT_CURRENCY.test(quantity.before);
    const unit = unitOf(quantity);
    const suitsAny = !unit && (isMoney || Number(withPoint) === 0);
    return {
      values: [withPoint, isThousands ? undefined : withComma],
      unit: suitsAny ? undefined : unit,
    };
  }
  return { ways: QUANTITY_WAYS, parse, spell: String };
}
