// The start of a CSV file, as spreadsheets and instruments write it: its delimiter, titles and header.
import { findHead, MAX_PREAMBLE, SAMPLE_ROWS, shapeOf } from '../../viewers/table/find-head.ts';
import type { Head } from '../../viewers/table/sheet.ts';
import { readRow, rowsIn } from './read-row.ts';

export interface Table {
  delimiter: string;
  head: Head;
  /** Where the rows begin in the text, with the titles and the header. */
  start: number;
  /** Of the first rows, how many are whole. */
  sampled: number;
}

/** Where two fit equally well the first wins: commas also stand in numbers and in sentences. */
const DELIMITERS = ['\t', ';', '|', ','];

const isFilled = (cells: string[]): boolean => cells.some((cell) => cell.trim());

/** Spreadsheets write an empty row as its delimiters. Such rows are counted, but tell nothing. */
function sample(text: string, from: number, delimiter: string, isWhole: boolean) {
  const rows: { cells: string[]; index: number; standsApart: boolean }[] = [];
  let [index, end] = [0, from];
  for (const row of rowsIn(text, from, { delimiter, isWhole })) {
    const last = rows.at(-1);
    if (last && (row.start > end || !isFilled(row.cells))) last.standsApart = true;
    if (isFilled(row.cells)) rows.push({ cells: row.cells, index, standsApart: false });
    [index, end] = [index + 1, row.end];
    if (rows.length >= SAMPLE_ROWS) break;
  }
  return rows;
}

const cellsOf = (rows: { cells: string[] }[]): string[][] => rows.map(({ cells }) => cells);

function findDelimiter(text: string, start: number, isWhole: boolean): string {
  const [head = '', ...lines] = text.slice(start).split('\n', SAMPLE_ROWS).filter(Boolean);
  // One column of numbers with a decimal comma
  if (!/[,;\t|]/.test(head) && lines.length && lines.every((line) => /^-?\d+(?:,\d*)?$/.test(line)))
    return ';';
  const fits = DELIMITERS.map((delimiter) => {
    const rows = cellsOf(sample(text, start, delimiter, isWhole));
    // A title above the table counts against no delimiter, but a header that it fails to split does.
    const first = rows.findIndex(({ length }) => length > 1);
    const { width, share } = shapeOf(rows.slice(first));
    if (width < 2 || first > MAX_PREAMBLE) return { delimiter, fit: 0 };
    if (first === 0 && share === 1) return { delimiter, fit: 2 };
    const table = rows.slice(rows.findIndex(({ length }) => length === width));
    const lacksHeader = table.length < rows.length && table[0]?.some((cell) => /\d/.test(cell));
    return { delimiter, fit: lacksHeader ? share / 2 : shapeOf(table).share };
  });
  const best = Math.max(...fits.map(({ fit }) => fit));
  return fits.find(({ fit }) => fit > 0 && fit > best - 0.1)?.delimiter ?? ',';
}

/** Of the lines that start with `#`, the last ones may be rows: a header such as `# of items`, or colours. */
function commentsIn(lead: string, delimiter: string, width: number): string[] {
  const lines = lead.match(/.*\n/g) ?? [];
  const isRow = (line: string): boolean => {
    const { length } = readRow(line, 0, { delimiter, isWhole: true })?.cells ?? [];
    if (/^#(?:[#\s]|$)/.test(line)) return length === width && width > 1;
    return length === width || length === width - 1 ? length > 1 || width === 1 : false;
  };
  let count = lines.length;
  while (count && isRow(lines[count - 1] as string)) count--;
  return lines.slice(0, count);
}

/** `isTsv` rules out other delimiters. */
export function parseTable(text: string, isTsv: boolean, isWhole = true): Table {
  // Excel may name the delimiter on a first line of its own.
  const [hint = '', hinted] = /^"?sep=([^"\n])"?\n/.exec(text) ?? [];
  const [lead = ''] = /^(?:#.*\n|[ \t]*\n)*/.exec(text.slice(hint.length)) ?? [];
  // Where every line starts with `#`, none is a comment.
  const body =
    hint.length + (/^\s*(?:#.*)?$/.test(text.slice(hint.length + lead.length)) ? 0 : lead.length);
  const delimiter = hinted ?? (isTsv ? '\t' : findDelimiter(text, body, isWhole));
  const { width } = shapeOf(cellsOf(sample(text, body, delimiter, isWhole)));
  const lines = commentsIn(lead, delimiter, width);
  const start = hint.length + lines.join('').length;
  const rows = sample(text, start, delimiter, isWhole);
  const { titleCount, hasHeader } = findHead(rows);
  const head = {
    comments: lines.filter((line) => line.trim()).map((line) => line.slice(0, -1)),
    titleCount: rows[titleCount]?.index ?? 0,
    hasHeader,
    joiner: delimiter,
    width: shapeOf(cellsOf(rows).map((cells) => cells.slice(0, cells.findLastIndex(Boolean) + 1)))
      .width,
  };
  return { delimiter, head, start, sampled: rows.length };
}
