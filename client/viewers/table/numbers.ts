// Numbers as tables spell them. Their text is never changed: these only decide order and alignment.

const WITH_POINT = /^[-+]?(?:(?:\d+|\d{1,3}(?:,\d{3})+)(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;
const WITH_COMMA = /^[-+]?(?:\d+|\d{1,3}(?:\.\d{3})+)(?:,\d+)?(?:e[-+]?\d+)?$/i;
const MAX_LENGTH = 400;

const bare = (cell: string): string =>
  cell.length > MAX_LENGTH
    ? ''
    : cell
        .replace(/^\s*[$€£¥]?|[ \xa0\u202f](?=\d{3}\b)|\s?[%$€£]\s*$/g, '')
        .trim()
        .replace('−', '-');

/** Whether some cell makes sense only with a decimal comma. */
export const hasDecimalComma = (cells: string[]): boolean =>
  cells
    .map(bare)
    .some((cell) => WITH_COMMA.test(cell) && !WITH_POINT.test(cell) && cell.includes(','));

/** The cell as JavaScript spells a number, or undefined if it is none. */
export function plainNumber(cell: string, isCommaDecimal = false): string | undefined {
  const text = bare(cell);
  if (isCommaDecimal && WITH_COMMA.test(text)) return text.replaceAll('.', '').replace(',', '.');
  if (/^-?inf(?:inity)?$/i.test(text)) return text.startsWith('-') ? '-Infinity' : 'Infinity';
  return WITH_POINT.test(text) ? text.replaceAll(',', '') : undefined;
}

export const isNumber = (cell: string): boolean =>
  Boolean(plainNumber(cell) ?? plainNumber(cell, true));

/** A few cells such as "n/a" do not make a column of numbers one of text. */
export function areNumbers(cells: string[]): boolean {
  const filled = cells.filter((cell) => cell.trim());
  return filled.length > 0 && filled.filter(isNumber).length >= 0.75 * filled.length;
}

/** For two plain numbers that are the same double, and may differ in later digits. */
export function compareDigits(a: string, b: string): number {
  if (a === b || /[ei]/i.test(a + b)) return 0;
  const parts = [a, b].map((text) => text.replace('+', '').split('.'));
  const decimals = Math.max(...parts.map(([, fraction = '']) => fraction.length));
  const [first = 0n, second = 0n] = parts.map(([whole = '', fraction = '']) =>
    BigInt(`${whole.replace(/^-?/, '$&0')}${fraction.padEnd(decimals, '0')}`),
  );
  return first < second ? -1 : Number(first > second);
}
