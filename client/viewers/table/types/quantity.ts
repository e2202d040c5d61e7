// A number with whatever stands around it, such as `-$7.25`, `(1.250,50 €)` or `15 KB`.
import { normalised } from './normalise.ts';

/** The ways to read one: with a decimal point, and with a decimal comma. Arabic has a sign of its own. */
const WAYS = [
  /^(?<whole>\d*|[1-9]\d{0,2}([,' ])\d{3}(?:\2\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})(?:[.٫](?<fraction>\d+))?$/,
  /^(?<whole>\d*|[1-9]\d{0,2}([.' ])\d{3}(?:\2\d{3})*)(?:[,٫](?<fraction>\d+))?$/,
];
const PARTS = /^(\D*?)((?:(?<!\p{L})[.,])?\d(?:[\d.,٫' ]*\d)?)(?:[eE]([-+]?\d{1,4}))?(\D*)$/u;

export const QUANTITY_WAYS = WAYS.length;

export interface Quantity {
  /** By way, as JavaScript spells them, but without the exponent. */
  digits: (string | undefined)[];
  exponent: number;
  /** What stands around it, without the signs. */
  before: string;
  after: string;
}

function digitsOf(body: string, way: RegExp, sign: string): string | undefined {
  const { whole, fraction } = way.exec(body)?.groups ?? {};
  if (whole === undefined) return undefined;
  return `${sign}${whole.replace(/\D/g, '')}${fraction ? `.${fraction}` : ''}`;
}

export function quantityIn(cell: string): Quantity | undefined {
  // Most cells are this plain. Only three digits after a point could be thousands.
  if (/^-?\d{1,200}(?:\.(?:\d\d?|\d{4,200}))?$/.test(cell))
    return {
      digits: [cell, cell.includes('.') ? undefined : cell],
      exponent: 0,
      before: '',
      after: '',
    };
  const [, lead = '', body, exponent = 0, tail = ''] = PARTS.exec(normalised(cell)) ?? [];
  if (!body) return undefined;
  // The dash of the price "5,-" is no minus.
  let [before, after] = [lead, tail.replace(/^(?:[.,]-+|\.(?!\S))/, '')];
  let minuses = 0;
  if (before.includes('(') && after.includes(')'))
    [before, after, minuses] = [before.replace('(', ''), after.replace(')', ''), 1];
  const unsigned = (text: string): string =>
    text
      .trim()
      .replace(/^[-+]|[-+]$/g, (sign) => {
        minuses += Number(sign === '-');
        return '';
      })
      .trim();
  [before, after] = [unsigned(before), unsigned(after)];
  if (minuses > 1) return undefined;
  const digits = WAYS.map((way) => digitsOf(body, way, minuses ? '-' : ''));
  return digits.some(Boolean) ? { digits, exponent: Number(exponent), before, after } : undefined;
}

/** By way. `shift` moves the decimal point to the right. */
export const valuesOf = ({ digits, exponent }: Quantity, shift = 0): (string | undefined)[] =>
  exponent + shift ? digits.map((each) => each && `${each}e${exponent + shift}`) : digits;
