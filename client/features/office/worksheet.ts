// One sheet of a workbook, read as its XML comes. Empty rows are left out, as in CSV.
import { Fault } from '../../source/bytes/fault.ts';
import { findHead, MAX_PREAMBLE, SAMPLE_ROWS } from '../../viewers/table/find-head.ts';
import { COVERED, type Problem, type Sheet } from '../../viewers/table/sheet.ts';
import { cellOf, type StoredCell } from './cell-text.ts';
import type { Part } from './parts.ts';
import type { Workbook } from './workbook.ts';
import { type Reader, readXml } from './xml.ts';

const MAX_COLUMNS = 16_384;
const CHUNKS_PER_LOAD = 8;

interface Row {
  /** As the spreadsheet numbers it. */
  number: number;
  texts: string[];
  values: (number | undefined)[];
}

const columnOf = (reference: string): number =>
  [...reference.replace(/\d+$/, '')].reduce(
    (sum, letter) => 26 * sum + (letter.charCodeAt(0) & 31),
    0,
  ) - 1;

const lettersOf = (column: number): string =>
  (column >= 26 ? lettersOf(Math.floor(column / 26) - 1) : '') +
  String.fromCharCode(65 + (column % 26));

function rowReader(book: Workbook, onRow: (row: Row) => void): Reader {
  let row: Row = { number: 0, texts: [], values: [] };
  let cell: StoredCell = { style: 0 };
  let [column, isPhonetic] = [-1, false];
  let field: 'value' | 'formula' | undefined;
  return {
    open(name, { r: reference, t: type, s: style }) {
      isPhonetic ||= name === 'rPh';
      field =
        name === 'f'
          ? 'formula'
          : (name === 'v' || name === 't') && !isPhonetic
            ? 'value'
            : undefined;
      if (name === 'row')
        [row, column] = [
          { number: Number(reference ?? row.number + 1), texts: [], values: [] },
          -1,
        ];
      if (name !== 'c') return;
      column = reference ? columnOf(reference) : column + 1;
      if (column < 0 || column >= MAX_COLUMNS) throw new Fault('damaged');
      cell = { type, style: Number(style ?? 0) };
    },
    text(text) {
      if (field) cell[field] = (cell[field] ?? '') + text;
    },
    close(name) {
      field = undefined;
      isPhonetic &&= name !== 'rPh';
      if (name === 'row' && row.texts.length)
        onRow({ ...row, texts: Array.from(row.texts, (text) => text ?? '') });
      const [text, value] = name === 'c' ? cellOf(cell, book) : [];
      if (!text) return;
      row.texts[column] = text;
      row.values[column] = value;
    },
  };
}

/** How many rows the titles and the header take. With none, the columns have their letters. */
function rowsToHead(rows: Row[], headRow: number | undefined): number {
  const declared = rows.findIndex(({ number }) => number === headRow);
  if (declared >= 0 && declared <= MAX_PREAMBLE) return declared + 1;
  const count = findHead(rows.map(({ texts }) => texts)) + 1;
  // A first row with numbers or dates is data.
  const isText = rows
    .slice(0, count)
    .every(({ values }) => values.every((value) => value === undefined));
  return isText && rows.length > count ? count : 0;
}

export async function openWorksheet(book: Workbook, part?: Part, headRow?: number): Promise<Sheet> {
  const rows: Row[] = [];
  let [cells, columnCount, isCounted] = [0, 0, false];
  let problem: Problem | undefined;
  const reading = readXml(
    part,
    rowReader(book, (row) => {
      rows.push(row);
      cells += row.texts.length;
      columnCount = Math.max(columnCount, row.texts.length);
      if (cells > COVERED.cells) throw new Fault('tooComplex');
    }),
  );
  async function load(): Promise<void> {
    try {
      for (let left = CHUNKS_PER_LOAD; left > 0 && !isCounted; left--)
        isCounted = Boolean((await reading.next()).done);
    } catch (error) {
      const { kind, detail } = error instanceof Fault ? error : new Fault('damaged');
      problem = { kind, detail };
    }
  }
  while (rows.length < SAMPLE_ROWS && !isCounted && !problem) await load();

  const above = rows
    .splice(0, rowsToHead(rows.slice(0, SAMPLE_ROWS), headRow))
    .map(({ texts }) => texts);
  const head = above.pop() ?? [];
  const preamble = above.map((texts) => texts.filter(Boolean).join(' · '));

  function isNumeric(column: number): boolean {
    const filled = rows.slice(0, SAMPLE_ROWS).filter(({ texts }) => texts[column]);
    return filled.filter(({ values }) => values[column] !== undefined).length > filled.length / 2;
  }
  return {
    shape: () => ({
      ...{ columnCount, preamble, isCounted, problem },
      count: rows.length,
      held: rows.length,
      canLoad: isCounted || problem ? undefined : 'covered',
    }),
    column: (column) => ({ name: head[column] || lettersOf(column), isNumeric: isNumeric(column) }),
    load,
    rowAt: (row) => (rows[row] as Row).texts,
    valueAt: (row, column) => rows[row]?.values[column],
  };
}
