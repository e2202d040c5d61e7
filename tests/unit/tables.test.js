import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { openCsv } from '../../client/features/data-table/csv-sheet.ts';
import { rowsIn } from '../../client/features/data-table/read-row.ts';
import { filteredRows } from '../../client/viewers/table/arrange.ts';
import { holds, textOf } from '../support/property.js';
import { csvTable } from '../support/sheets.js';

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
    ['id,text', ...rows].join(),
  );
});

test('a filter looks into one cell at a time, ignoring case', () => {
  const rows = [
    ['Zür', 'ich'],
    ['ZU\u0308RICH', ''],
  ];
  expect(filteredRows({ rowAt: (at) => rows[at] }, 2, 'zürich')).toEqual([1]);
});

test('a quoted cell of many megabytes and lines is one cell', async () => {
  const show = await csvTable(`id,text\n1,"${'a,line\n'.repeat(750_000)}"\n2,b\n3,c\n`);
  expect((await show()).texts.map(([id]) => id)).toEqual(['1', '2', '3']);
});

test('a quote that is still open at the limit of a row is named, and the rows before it stay', async () => {
  const start = ['id,text\n1,a\n2,b\n3,"'];
  const sheet = await openCsv(async () => start.shift() ?? 'x,y\n'.repeat(2 ** 20), false);
  while (sheet.shape().canLoad) await sheet.load();
  expect(sheet.shape()).toMatchObject({ count: 3, problem: { kind: 'rowLimit' } });
});
