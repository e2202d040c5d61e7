import { readableName } from '../../core/name-bytes.ts';

/** A spreadsheet runs a cell that starts like a formula. After an apostrophe it is text. */
const FORMULA = /^(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;

function cell(value: string | number | undefined): string {
  if (typeof value !== 'string') return `${value ?? ''}`;
  return `"${FORMULA.test(value) ? "'" : ''}${readableName(value).replaceAll('"', '""')}"`;
}

export const csvLine = (values: (string | number | undefined)[]): string =>
  `${values.map(cell).join(',')}\r\n`;
