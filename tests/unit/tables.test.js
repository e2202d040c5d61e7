import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { openCsv } from '../../client/features/data-table/csv-sheet.ts';
import { rowsIn } from '../../client/features/data-table/read-row.ts';
import { cellOf } from '../../client/features/office/cell-text.ts';
import { filteredRows, sortedRows } from '../../client/viewers/table/arrange.ts';
import { holds, textOf } from '../support/property.js';

const quoted = (cell) => (/[",\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
const cellsIn = (text, isWhole = true) =>
  [...rowsIn(text, 0, { delimiter: ',', isWhole })].map(({ cells }) => cells);

test('CSV as RFC 4180 writes it is read back, and any start of it gives only whole rows', () => {
  const row = fc.array(textOf([...'a ,"\nß']), { minLength: 2, maxLength: 4 });
  holds(fc.array(row), fc.nat(), (rows, cut) => {
    const text = rows.map((cells) => `${cells.map(quoted)}\n`).join('');
    expect(cellsIn(text)).toEqual(rows);
    const start = cellsIn(text.slice(0, cut % (text.length + 1)), false);
    expect(start).toEqual(rows.slice(0, start.length));
  });
});

test('a quote that is never closed, or closed inside its cell, is text', () => {
  expect(cellsIn('1,"Blue" day\n2,"open\n3,5" disk\n')).toEqual([
    ['1', '"Blue" day'],
    ['2', '"open'],
    ['3', '5" disk'],
  ]);
});

test('a file that comes in pieces has every row once', async () => {
  const rows = Array.from({ length: 30_000 }, (_, at) => [`${at}`, `a "b",\nc${at}`]);
  const pieces = `id,text\n${rows.map((cells) => cells.map(quoted)).join('\n')}`.match(
    /.{1,9973}/gs,
  );
  const sheet = await openCsv(async () => pieces.shift() ?? true, false);
  while (sheet.shape().canLoad) await sheet.load();
  expect(Array.from({ length: sheet.shape().count }, (_, at) => sheet.rowAt(at)).join()).toBe(
    rows.join(),
  );
});

function sorted(cells, isDescending = false) {
  const order = sortedRows({ rowAt: (at) => [cells[at]] }, cells.length, {
    column: 0,
    isDescending,
  });
  return order.map((at) => cells[at]);
}

test('whole numbers of any length sort by value', () => {
  const near = fc.bigInt({ min: -50n, max: 50n }).map((small) => small + 10n ** 20n);
  holds(fc.array(fc.oneof(fc.bigInt(), near)), (numbers) => {
    expect(sorted(numbers.map(String))).toEqual(
      numbers.toSorted((a, b) => Number(a > b) - Number(a < b)).map(String),
    );
  });
});

test('numbers come before texts, and empty cells last in both directions', () => {
  expect(sorted(['', 'n/a', '1,200.5', '-3', '9%', '1e2'])).toEqual([
    '-3',
    '9%',
    '1e2',
    '1,200.5',
    'n/a',
    '',
  ]);
  expect(sorted(['', '1,5', '1.200,5', '10,25'], true)).toEqual(['1.200,5', '10,25', '1,5', '']);
});

test('a filter looks into one cell at a time, ignoring case', () => {
  const rows = [
    ['Zür', 'ich'],
    ['ZU\u0308RICH', ''],
  ];
  expect(filteredRows({ rowAt: (at) => rows[at] }, 2, 'zürich')).toEqual([1]);
});

test("a spreadsheet's cell has its format and its stored result", () => {
  const book = { strings: [], formats: [undefined, 'yyyy-mm-dd', '[h]:mm', '0.0%'] };
  const text = (cell, isFrom1904) => cellOf({ style: 0, ...cell }, { ...book, isFrom1904 })[0];
  expect(text({ value: '0.30000000000000004' })).toBe('0.3');
  expect(text({ value: '45352', style: 1 })).toBe('2024-03-01');
  expect(text({ value: '43890', style: 1 }, true)).toBe('2024-03-01');
  expect(text({ value: '1.5', style: 2 }, true)).toBe('36:00');
  expect(text({ value: '0.075', style: 3, formula: 'A1/B1' })).toBe('7.5%');
  expect(text({ formula: 'A1/B1' })).toBe('=A1/B1');
});

test('codes sort as text, even those that look like a number with an exponent', () => {
  const codes = ['000000', '002272', '00D0EF', '00E009', '98E743', '9C0001', 'FCFFAA'];
  expect(sorted(codes.toReversed())).toEqual(codes);
  expect(sorted(['0E8', 'ZZV', '0A3', '0E0'])).toEqual(['0A3', '0E0', '0E8', 'ZZV']);
});

test('dates sort by time wherever their column shows which number is the month', () => {
  for (const dates of [
    ['Sep 1 2009', 'March 1, 2010', 'Apr 2010', 'n/a'],
    ['30-Sep-2009', '1 Mar 2010 12:30 AM', '1 Mar 2010 1:00 PM'],
    ['24.12.2023', '15.01.2024', '01.03.2024'],
    ['12/24/2023', '1/2/2024', '2/1/2024'],
    ['24/12/2023', '2/1/2024', '1/2/2024'],
  ])
    expect(sorted(dates.toReversed())).toEqual(dates);
});
