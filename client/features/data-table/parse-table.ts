import Papa from 'papaparse';

export interface Table {
  /** Titles and comments that stand above the header. */
  preamble: string[];
  head: string[];
  rows: string[][];
}

/** Where two fit equally well the first wins: commas also stand in numbers and in sentences. */
const DELIMITERS = ['\t', ';', '|', ','];
const SAMPLE_ROWS = 100;
const MAX_PREAMBLE = 40;

const split = (text: string, delimiter: string, preview = 0): string[][] =>
  Papa.parse<string[]>(text, { delimiter, preview, skipEmptyLines: 'greedy' }).data;

/** The commonest number of cells, and the share of the rows that have it. */
function shapeOf(rows: string[][]): { width: number; share: number } {
  const counts = new Map<number, number>();
  for (const { length } of rows) counts.set(length, (counts.get(length) ?? 0) + 1);
  const [[width, count] = [0, 0]] = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0]);
  return { width, share: count / (rows.length || 1) };
}

const filled = (row: string[]): number => row.filter((cell) => cell.trim()).length;

function findDelimiter(text: string): string {
  // One column of numbers with a decimal comma
  if (/^[^,;\t|\n]+\n(?:-?\d+(?:,\d+)?\n)+(?:-?\d[\d,]*)?\n*$/.test(text)) return ';';
  const fits = DELIMITERS.map((delimiter) => {
    const rows = split(text, delimiter, SAMPLE_ROWS);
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

const isNumber = (cell: string): boolean => /^\s*[-+]?[\d.,]+(?:e[-+]?\d+)?\s*$/i.test(cell);

/** Reads CSV as spreadsheets and instruments write it. `isTsv` rules out other delimiters. */
export function parseTable(text: string, isTsv: boolean): Table {
  // Excel may name the delimiter on a first line of its own.
  const [hint = '', hinted] = /^"?sep=(.)"?\n/.exec(text) ?? [];
  const [lead = ''] = /^(?:#.*\n|[ \t]*\n)*/.exec(text.slice(hint.length)) ?? [];
  const body = text.slice(hint.length + lead.length);
  const delimiter = hinted ?? (isTsv ? '\t' : findDelimiter(body));
  const rows = split(body, delimiter);
  const { width } = shapeOf(rows.slice(0, SAMPLE_ROWS));

  const comments = lead.split('\n').filter((line) => line.trim());
  // `#,Name` and `# x,y` over numbers are headers themselves.
  const last = comments.at(-1) ?? '';
  const [asHead = []] = split(last.replace(/^# /, ''), delimiter);
  if (asHead.length === width && width > 1 && (!last.startsWith('# ') || rows[0]?.some(isNumber)))
    return { preamble: comments.slice(0, -1), head: asHead, rows };

  const isTitle = (row: string[]): boolean =>
    Boolean(row[0]?.trim()) && (filled(row) <= width / 2 || row.length < width - 1);
  const found = rows.findIndex((row) => !isTitle(row));
  // A header has names, so a first full row of numbers means that the sparse row above was it.
  const start = found > MAX_PREAMBLE || rows[found]?.every(isNumber) ? 0 : Math.max(found, 0);
  const titles = rows.slice(0, start).map((row) => row.filter(Boolean).join(`${delimiter}`));
  return {
    preamble: [...comments, ...titles],
    head: rows[start] ?? [],
    rows: rows.slice(start + 1),
  };
}
