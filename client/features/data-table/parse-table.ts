// The start of a CSV file, as spreadsheets and instruments write it: its delimiter, titles and header.
import { findHead, MAX_PREAMBLE, SAMPLE_ROWS, shapeOf } from '../../viewers/table/find-head.ts';
import { isNumber } from '../../viewers/table/numbers.ts';
import { type Row, rowsIn } from './read-row.ts';

export interface Table {
  delimiter: string;
  /** Titles and comments that stand above the header. */
  preamble: string[];
  head: string[];
  /** The first few. */
  rows: string[][];
  /** Where the rows begin in the text. */
  start: number;
}

/** Where two fit equally well the first wins: commas also stand in numbers and in sentences. */
const DELIMITERS = ['\t', ';', '|', ','];

/** Spreadsheets write an empty row as its delimiters. */
function sample(text: string, start: number, delimiter: string, isWhole = true): Row[] {
  const rows: Row[] = [];
  for (const row of rowsIn(text, start, { delimiter, isWhole }))
    if (row.cells.some((cell) => cell.trim()) && rows.push(row) >= SAMPLE_ROWS) break;
  return rows;
}

const cellsOf = (rows: Row[]): string[][] => rows.map(({ cells }) => cells);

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
    return { delimiter, fit: first > 0 && rows[first]?.some(isNumber) ? share / 2 : share };
  });
  const best = Math.max(...fits.map(({ fit }) => fit));
  return fits.find(({ fit }) => fit > 0 && fit > best - 0.1)?.delimiter ?? ',';
}

/** `isTsv` rules out other delimiters. */
export function parseTable(text: string, isTsv: boolean, isWhole = true): Table {
  // Excel may name the delimiter on a first line of its own.
  const [hint = '', hinted] = /^"?sep=([^"\n])"?\n/.exec(text) ?? [];
  const [lead = ''] = /^(?:#.*\n|[ \t]*\n)*/.exec(text.slice(hint.length)) ?? [];
  const body = hint.length + lead.length;
  const delimiter = hinted ?? (isTsv ? '\t' : findDelimiter(text, body, isWhole));
  const found = sample(text, body, delimiter, isWhole);
  const rows = cellsOf(found);
  const { width } = shapeOf(rows);

  const comments = lead.split('\n').filter((line) => line.trim());
  // `#,Name` and `# x,y` over numbers are headers themselves.
  const last = comments.at(-1) ?? '';
  const [asHead = []] = cellsOf(sample(last.replace(/^# /, ''), 0, delimiter));
  if (asHead.length === width && width > 1 && (!last.startsWith('# ') || rows[0]?.some(isNumber)))
    return { delimiter, preamble: comments.slice(0, -1), head: asHead, rows, start: body };

  const at = findHead(rows);
  const titles = rows.slice(0, at).map((row) => row.filter(Boolean).join(delimiter));
  const { cells: head = [], end: start = body } = found[at] ?? {};
  return { delimiter, preamble: [...comments, ...titles], head, rows: rows.slice(at + 1), start };
}
