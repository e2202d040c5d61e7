const ROMAN = Object.entries({
  ...{ m: 1000, cm: 900, d: 500, cd: 400, c: 100, xc: 90, l: 50, xl: 40 },
  ...{ x: 10, ix: 9, v: 5, iv: 4, i: 1 },
});
const MAX_SPELLED = 4000;

function roman(number: number): string {
  const [letters, value] = ROMAN.find(([, each]) => each <= number) ?? [];
  return value ? letters + roman(number - value) : '';
}

/** After z, Word goes on with aa and bb. */
const letters = (number: number): string =>
  String.fromCharCode(97 + ((number - 1) % 26)).repeat(Math.ceil(number / 26));

/** A list's number in one of Word's formats. Words and other scripts are written as digits. */
export function numberText(number: number, format = ''): string {
  if (format === 'none' || format === 'bullet') return '';
  if (format === 'decimalZero') return `${number}`.padStart(2, '0');
  const [, letterCase, kind] = /^(lower|upper)(Letter|Roman)$/.exec(format) ?? [];
  if (!kind || number < 1 || number > MAX_SPELLED) return `${number}`;
  const text = kind === 'Roman' ? roman(number) : letters(number);
  return letterCase === 'upper' ? text.toUpperCase() : text;
}
